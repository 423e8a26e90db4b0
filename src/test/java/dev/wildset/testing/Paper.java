package dev.wildset.testing;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The worked examples of Wild's paper. Items keep its numbers, so item 0 is never used. */
public final class Paper {
  public static final SetFamily TABLE_1 =
      SetFamily.of(
          17,
          IntStream.range(0, 8)
              .mapToObj(t -> ItemSet.range(17).filter(i -> i > 0 && (i - 1) / 4 != t / 2))
              .toList());

  public static final SetFamily TABLE_4 =
      SetFamily.of(10, sets("1235679 24589 346789 12345678 1245789 13679"));

  private Paper() {}

  /** The paper's shorthand: {@code "24"} is the set of 2 and 4. */
  public static ItemSet set(String digits) {
    return ItemSet.of(digits.chars().map(digit -> digit - '0').toArray());
  }

  public static List<ItemSet> sets(String words) {
    return Arrays.stream(words.split(" ")).map(Paper::set).toList();
  }
}
