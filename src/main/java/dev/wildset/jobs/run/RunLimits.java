package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Settings;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The budget of one run: it ends on cancellation, at the limits set, and when the heap is full. */
final class RunLimits implements Budget {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private final Budget cancellation;
  private final Progress progress;
  private final long created = System.nanoTime();
  private final long maxNanos;
  private final long maxFacets;
  private volatile HeapWatch heap = new HeapWatch();
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private volatile String advice = "";

  /** During {@link #tryOptional}, the value of {@link #runningNanos} at which it is given up. */
  private volatile long optionalWorkEnds = NO_LIMIT;

  private final AtomicLong waitedNanos = new AtomicLong();
  private final AtomicLong unchargedNanos = new AtomicLong();

  private volatile @Nullable SearchForecast forecast;

  /** Belongs to the thread that receives the facets, the only one for which a forecast works. */
  private long facetsFound;

  RunLimits(Settings settings, Budget cancellation, Progress progress) {
    this.cancellation = cancellation;
    this.progress = progress;
    maxNanos = settings.maxSeconds().map(s -> s.movePointRight(9).longValue()).orElse(NO_LIMIT);
    maxFacets = settings.maxFacets();
  }

  @Override
  public void check() {
    cancellation.check();
    long now = System.nanoTime();
    long running = runningNanos(now);
    if (running > optionalWorkEnds) {
      throw limit("They would take the run too close to --max-seconds.");
    }
    if (running - unchargedNanos.get() > maxNanos) {
      String seconds = BigDecimal.valueOf(maxNanos, 9).stripTrailingZeros().toPlainString();
      throw limit("The run reached --max-seconds %s. %s", seconds, adviceOr("raise --max-seconds"));
    }
    if (heap.isFull(now)) {
      throw heapIsFull();
    }
  }

  @Override
  public void progress(double fraction) {
    SearchForecast current = forecast;
    progress.fraction(current == null ? fraction : current.fraction(fraction, facetsFound));
  }

  @Override
  public void warn(String message) {
    if (warnings.add(message)) {
      progress.warning(message);
    }
  }

  /** The warnings so far, each once. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void found(long facets) {
    facetsFound = facets;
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

  /** Runs a search, whose progress is then measured against the forecast. */
  void forecasting(SearchForecast next, Runnable search) {
    facetsFound = 0;
    forecast = next;
    try {
      search.run();
    } finally {
      next.end();
      forecast = null;
    }
  }

  /** Does the work, and turns an {@code OutOfMemoryError} into the message for a full heap. */
  <T> T explainingFullHeap(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw heapIsFull();
    }
  }

  /**
   * Runs optional work, in at most half of the time that is left. If it reaches a limit or the
   * database refuses it, this returns why, and the run can go on.
   */
  Optional<String> tryOptional(Runnable work) {
    long used = runningNanos(System.nanoTime());
    optionalWorkEnds = used + (maxNanos - used) / 2;
    try {
      uncharged(work);
      return Optional.empty();
    } catch (WildsetException | OutOfMemoryError e) {
      cancellation.check();
      heap = new HeapWatch();
      return Optional.of((e instanceof WildsetException known ? known : heapIsFull()).getMessage());
    } finally {
      optionalWorkEnds = NO_LIMIT;
    }
  }

  /**
   * Does optional work. Its time cannot make the run reach {@code --max-seconds}, but leaves less
   * for the optional work of later segments.
   */
  void uncharged(Runnable work) {
    addTime(work, unchargedNanos);
  }

  /** Waits, with the run's clock stopped. */
  void waitFor(Runnable wait) {
    addTime(wait, waitedNanos);
  }

  private long runningNanos(long now) {
    return now - created - waitedNanos.get();
  }

  private static void addTime(Runnable work, AtomicLong total) {
    long before = System.nanoTime();
    try {
      work.run();
    } finally {
      total.addAndGet(System.nanoTime() - before);
    }
  }

  private WildsetException heapIsFull() {
    long megabytes = Heap.megabytes();
    return limit(
        "The Java heap of %,d MB is full. %s",
        megabytes, adviceOr("give Java more, as with JAVA_OPTS=-Xmx" + 4 * megabytes + "m"));
  }

  private String adviceOr(String otherWay) {
    return (advice.isEmpty() ? "Read less data" : advice) + ", or " + otherWay + ".";
  }
}
