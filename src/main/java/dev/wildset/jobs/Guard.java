package dev.wildset.jobs;

import static dev.wildset.base.Failures.limit;

import dev.wildset.base.Budget;
import dev.wildset.error.WildsetException;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Supplier;

/** The budget of one run: it ends on cancellation, at the limits set, and when the heap is full. */
final class Guard implements Budget {
  private static final long LARGEST_RESERVE = 4 << 20;

  private final Budget cancellation;
  private final Progress progress;
  private final long started = System.nanoTime();
  private final String maxSeconds;
  private final long maxNanos;
  private final long maxFacets;

  /**
   * The collector takes a soft reference that is in constant use only as its last resort. That
   * tells of a full heap before any thread fails, and frees the room that cleaning up needs.
   */
  private volatile SoftReference<byte[]> reserve = newReserve();

  private volatile String advice = "";

  Guard(Settings settings, Budget cancellation, Progress progress) {
    this.cancellation = cancellation;
    this.progress = progress;
    maxSeconds = settings.maxSeconds().map(BigDecimal::toPlainString).orElse("");
    maxNanos =
        settings
            .maxSeconds()
            .map(time -> time.movePointRight(9).longValue())
            .orElse(Long.MAX_VALUE);
    maxFacets = settings.maxFacets();
  }

  @Override
  public void check() {
    cancellation.check();
    if (maxNanos != Long.MAX_VALUE && System.nanoTime() - started > maxNanos) {
      throw limit(
          "The run reached --max-seconds %s. %s", maxSeconds, adviceOr("raise --max-seconds"));
    }
    if (reserve.get() == null) {
      renewReserve();
    }
  }

  @Override
  public void progress(double fraction) {
    progress.fraction(fraction);
  }

  /** Hears that this many facets of one result have been found. */
  void found(long facets) {
    if (facets > maxFacets) {
      throw limit(
          "There are more than %,d facets, the most that --max-facets allows. %s",
          maxFacets, adviceOr("raise --max-facets"));
    }
    if (facets % 256 == 0) {
      progress.facets(facets);
    }
  }

  /** From now on, reaching a limit suggests a threshold above this one. */
  void miningAt(int minCount, int transactions) {
    long higher = Math.min(2L * minCount, (minCount + (long) transactions + 1) / 2);
    advice =
        higher > minCount
            ? String.format(
                Locale.ROOT,
                "The threshold was count %,d of %,d transactions. Try a higher one, such as"
                    + " --min-count %d",
                minCount,
                transactions,
                higher)
            : "";
  }

  /** Does the work, and reports one allocation that was too large like any other full heap. */
  <T> T watch(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
  }

  /** The reserve can also go for lying unused, as while the run waits for a database. */
  private void renewReserve() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > heapBytes() / 10 * 8) {
      throw heapIsFull();
    }
    reserve = newReserve();
  }

  private static SoftReference<byte[]> newReserve() {
    return new SoftReference<>(new byte[(int) Math.min(LARGEST_RESERVE, heapBytes() / 32)]);
  }

  private WildsetException heapIsFull() {
    long megabytes = heapBytes() >> 20;
    return limit(
        "The Java heap of %,d MB is full. %s",
        megabytes, adviceOr("give Java more, as with JAVA_OPTS=-Xmx" + 4 * megabytes + "m"));
  }

  private String adviceOr(String otherWay) {
    return (advice.isEmpty() ? "Read less data" : advice) + ", or " + otherWay + ".";
  }

  private static long heapBytes() {
    return Runtime.getRuntime().maxMemory();
  }
}
