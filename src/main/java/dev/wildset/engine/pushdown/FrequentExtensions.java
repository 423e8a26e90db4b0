package dev.wildset.engine.pushdown;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import org.jspecify.annotations.Nullable;

/**
 * The items with which a face is frequent, and the count of each such extension.
 *
 * @param tried the items that were tried, or null if all were
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record FrequentExtensions(ItemSet items, int[] counts, @Nullable ItemSet tried) {
  static final FrequentExtensions NONE = new FrequentExtensions(ItemSet.EMPTY, new int[0], null);

  private static final int BYTES_WHEN_EMPTY = 120;

  FrequentExtensions {
    assert items.size() == counts.length;
  }

  /** These extensions, marked as the result of trying only the given candidates. */
  FrequentExtensions among(ItemSet candidates) {
    return new FrequentExtensions(items, counts, candidates);
  }

  /** Whether {@link #countsOf} is right for these candidates. */
  boolean covers(ItemSet candidates) {
    return tried == null || tried.containsAll(candidates);
  }

  /** The count for each candidate, in the form that {@link Complex#countExtensions} returns. */
  int[] countsOf(ItemSet candidates) {
    assert covers(candidates);
    int[] answers = new int[candidates.size()];
    for (int i = 0; i < counts.length; i++) {
      int position = candidates.indexOf(items.get(i));
      if (position >= 0) {
        answers[position] = counts[i];
      }
    }
    return answers;
  }

  /** An estimate of the bytes of heap that this takes. */
  long bytes() {
    return BYTES_WHEN_EMPTY + 8L * counts.length + (tried == null ? 0 : 4L * tried.size());
  }
}
