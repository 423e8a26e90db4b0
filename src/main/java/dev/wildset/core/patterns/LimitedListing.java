package dev.wildset.core.patterns;

import dev.wildset.core.Heap;
import dev.wildset.core.Limit;
import dev.wildset.error.WildsetException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Delivers all results of a search, or refuses before the first if there are too many.
 *
 * <p>Counting is far quicker than storing, so the search first only counts, holding its results
 * back while they are few. If they turn out to be many, yet within the limit, it runs again.
 */
final class LimitedListing<T> {
  /** Counting goes this many steps past the limit, in the hope of an exact number to report. */
  private static final int GRACE_STEPS = 200_000;

  /** What a held result costs beside its items: the objects and arrays that make it up. */
  private static final int BYTES_PER_RESULT = 120;

  /** What the results are called, in the plural. */
  private final String noun;

  private final Limit limit;
  private final Consumer<T> sink;
  private final List<T> held = new ArrayList<>();
  private long bytesLeft = Heap.share(8);

  /** The number of results counted, which stays at the largest long instead of overflowing. */
  private long total;

  private int stepsPastLimit;
  private boolean streaming;

  private LimitedListing(String noun, Limit limit, Consumer<T> sink) {
    this.noun = noun;
    this.limit = limit;
    this.sink = sink;
  }

  /** Runs the search, which must give the same results each time, and returns their number. */
  static <T> long run(
      Consumer<LimitedListing<T>> search, String noun, Limit limit, Consumer<T> sink) {
    LimitedListing<T> listing = new LimitedListing<>(noun, limit, sink);
    search.accept(listing);
    if (listing.stepsPastLimit > 0) {
      throw listing.refusal(listing.total == Long.MAX_VALUE ? "at least " : "");
    }
    if (listing.bytesLeft >= 0) {
      listing.held.forEach(sink);
    } else {
      listing.held.clear();
      listing.streaming = true;
      search.accept(listing);
    }
    return listing.total;
  }

  /** Counts more results, and returns whether the search must now {@link #add} each of them. */
  boolean countResults(long results) {
    if (streaming) {
      return true;
    }
    total += Math.min(results, Long.MAX_VALUE - total);
    if (total <= limit.max() && total < Long.MAX_VALUE) {
      return bytesLeft >= 0;
    }
    if (++stepsPastLimit > GRACE_STEPS) {
      throw refusal("at least ");
    }
    return false;
  }

  /** Takes a result that has been counted. Its number of items tells how much memory it needs. */
  void add(T result, int items) {
    if (streaming) {
      sink.accept(result);
    } else if (bytesLeft >= 0) {
      held.add(result);
      bytesLeft -= BYTES_PER_RESULT + 4L * items;
    }
  }

  private WildsetException refusal(String qualifier) {
    return limit.exceeded(
        "There are %s%,d %s, and the limit is %,d.", qualifier, total, noun, limit.max());
  }
}
