package dev.wildset.jobs.run;

import dev.wildset.core.Heap;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells that the heap is full before a thread fails, or the run does little but collect. */
final class HeapWatch {
  private static final long LARGEST_RESERVE = 4 << 20;
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(250);

  /** One long collection of a large heap proves nothing, so a verdict needs both of these. */
  private static final long LEAST_MILLIS = 3000;

  private static final int LEAST_COLLECTIONS = 10;

  /**
   * The collector takes a soft reference that is in constant use only as its last resort, which
   * also frees the room that cleaning up needs.
   */
  private volatile SoftReference<byte[]> reserve = newReserve();

  private volatile long nextLook = System.nanoTime() + NANOS_BETWEEN_LOOKS;
  private volatile boolean full;
  private @Nullable Collected since;

  private record Collected(long atMillis, long collections, long millis) {}

  /** From any thread. Once true, it stays so. */
  boolean isFull(long nowNanos) {
    if (!full && (reserve.get() == null || nowNanos - nextLook > 0)) {
      look(nowNanos);
    }
    return full;
  }

  private synchronized void look(long nowNanos) {
    nextLook = nowNanos + NANOS_BETWEEN_LOOKS;
    Runtime runtime = Runtime.getRuntime();
    double used = (double) (runtime.totalMemory() - runtime.freeMemory()) / Heap.bytes();
    if (used < 2.0 / 3) {
      since = null;
    } else if (reserve.get() == null || isThrashing(nowNanos)) {
      full = true;
    }
    if (!full && reserve.get() == null) {
      // It went for lying unused, as while the run waited for a database.
      reserve = newReserve();
    }
  }

  /** Asked only while the heap is crowded, so that most runs never load the management classes. */
  private boolean isThrashing(long nowNanos) {
    Collected now = collected(TimeUnit.NANOSECONDS.toMillis(nowNanos));
    Collected before = since;
    if (before == null) {
      since = now;
      return false;
    }
    long passed = now.atMillis() - before.atMillis();
    if (passed < LEAST_MILLIS || now.collections() - before.collections() < LEAST_COLLECTIONS) {
      return false;
    }
    since = now;
    return now.millis() - before.millis() > 0.9 * passed;
  }

  private static Collected collected(long atMillis) {
    long collections = 0;
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      // The "Cycles" of ZGC and Shenandoah run beside the program.
      if (!collector.getName().endsWith("Cycles")) {
        collections += collector.getCollectionCount();
        millis += collector.getCollectionTime();
      }
    }
    return new Collected(atMillis, collections, millis);
  }

  private static SoftReference<byte[]> newReserve() {
    long bytes = Math.min(LARGEST_RESERVE, Heap.share(32));
    return new SoftReference<>(new byte[(int) bytes]);
  }
}
