package dev.wildset.jobs.run;

import dev.wildset.core.Heap;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Detects a full heap before an allocation fails, or a run stalls in garbage collection. */
final class HeapWatch {
  private static final long LARGEST_RESERVE = 4 << 20;
  private static final long NANOS_BETWEEN_CHECKS = TimeUnit.MILLISECONDS.toNanos(250);

  /**
   * One long collection of a large heap proves nothing, so collections are measured over at least
   * this time and this number of them.
   */
  private static final long LEAST_MILLIS = 3000;

  private static final int LEAST_COLLECTIONS = 10;

  /**
   * The collector clears a soft reference that is in constant use only when the heap is full. That
   * is the signal, and it also frees the room that cleaning up needs.
   */
  private volatile SoftReference<byte[]> reserve = newReserve();

  private volatile long nextCheck = System.nanoTime() + NANOS_BETWEEN_CHECKS;
  private volatile boolean full;
  private @Nullable GcTotals windowStart;

  private record GcTotals(long atMillis, long collections, long millis) {}

  /** May be called from any thread. Once it has returned true, it always does. */
  boolean isFull(long nowNanos) {
    if (!full && (reserve.get() == null || nowNanos - nextCheck > 0)) {
      check(nowNanos);
    }
    return full;
  }

  private synchronized void check(long nowNanos) {
    nextCheck = nowNanos + NANOS_BETWEEN_CHECKS;
    // Read first: a reserve that is cleared during this check must not pass for an unused one.
    boolean isCleared = reserve.get() == null;
    Runtime runtime = Runtime.getRuntime();
    double used = (double) (runtime.totalMemory() - runtime.freeMemory()) / Heap.bytes();
    if (used >= 2.0 / 3) {
      full = full || isCleared || isThrashing(nowNanos);
      return;
    }
    windowStart = null;
    if (isCleared) {
      // It was cleared for being unused, as happens while a run waits for a database.
      reserve = newReserve();
    }
  }

  /**
   * Whether garbage collection takes over 90% of the time. Most runs never call this, and so never
   * load the management classes.
   */
  private boolean isThrashing(long nowNanos) {
    GcTotals now = gcTotals(TimeUnit.NANOSECONDS.toMillis(nowNanos));
    GcTotals before = windowStart;
    if (before == null) {
      windowStart = now;
      return false;
    }
    long passed = now.atMillis() - before.atMillis();
    if (passed < LEAST_MILLIS || now.collections() - before.collections() < LEAST_COLLECTIONS) {
      return false;
    }
    windowStart = now;
    return now.millis() - before.millis() > 0.9 * passed;
  }

  private static GcTotals gcTotals(long atMillis) {
    long collections = 0;
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      // The "Cycles" of ZGC and Shenandoah do not pause the program.
      if (!collector.getName().endsWith("Cycles")) {
        collections += collector.getCollectionCount();
        millis += collector.getCollectionTime();
      }
    }
    return new GcTotals(atMillis, collections, millis);
  }

  private static SoftReference<byte[]> newReserve() {
    long bytes = Math.min(LARGEST_RESERVE, Heap.share(32));
    return new SoftReference<>(new byte[(int) bytes]);
  }
}
