package dev.wildset.sets;

import dev.wildset.base.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The maximal and the minimal members of a family, by vertical layout (Wild, section 3). No two
 * sets are compared: one intersection of columns finds all supersets of a set, 64 at a step.
 *
 * <p>The paper intersects the zeros of a set's complement, which finds its subsets. Intersecting
 * the ones of the set itself costs the set's size instead of the universe's.
 */
public final class Sieve {
  private final List<Member> members = new ArrayList<>();
  private final VerticalLayout layout;

  private record Member(int index, ItemSet set) {}

  /**
   * Sorts the sets like words whose first letters are the rarest items. That brings repeats
   * together, and gathers each column's ones into runs, between which a scan skips.
   */
  private Sieve(SetFamily family, Budget budget) {
    int[] counts = family.itemCounts();
    long[] rarestFirst = new long[counts.length];
    Arrays.setAll(rarestFirst, item -> (long) counts[item] << 32 | item);
    Arrays.sort(rarestFirst);
    int[] letters = new int[counts.length];
    for (int letter = 0; letter < letters.length; letter++) {
      letters[(int) rarestFirst[letter]] = letter;
    }
    Member[] sorted = new Member[family.size()];
    Arrays.setAll(sorted, index -> new Member(index, family.get(index).map(item -> letters[item])));
    budget.check();
    Arrays.sort(sorted, Comparator.comparing(Member::set));
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || !sorted[i].set().equals(sorted[i - 1].set())) {
        members.add(sorted[i]);
      }
    }
    List<ItemSet> sets = members.stream().map(Member::set).toList();
    layout = new VerticalLayout(SetFamily.of(letters.length, sets));
  }

  /** The ascending indexes of the sets that lie inside no other; of equal sets, the first. */
  public static int[] maximal(SetFamily family, Budget budget) {
    Sieve sieve = new Sieve(family, budget);
    BitSet dropped = new BitSet();
    for (int member = 0; member < sieve.members.size(); member++) {
      budget.check();
      dropped.set(member, sieve.hasSuperset(member));
    }
    return sieve.indexesWithout(dropped);
  }

  /** The ascending indexes of the sets that hold no other; of equal sets, the first. */
  public static int[] minimal(SetFamily family, Budget budget) {
    Sieve sieve = new Sieve(family, budget);
    long[] dropped = new long[sieve.members.size() / 64 + 1];
    // Backwards, a set comes before most of its supersets, which then need no scan of their own.
    for (int member = sieve.members.size() - 1; member >= 0; member--) {
      budget.check();
      if ((dropped[member >>> 6] & 1L << member) == 0) {
        sieve.markSupersets(member, dropped);
      }
    }
    return sieve.indexesWithout(BitSet.valueOf(dropped));
  }

  private boolean hasSuperset(int member) {
    return !layout.scan(members.get(member).set(), (at, bits) -> others(member, at, bits) == 0);
  }

  private void markSupersets(int member, long[] marks) {
    layout.scan(
        members.get(member).set(),
        (at, bits) -> {
          marks[at] |= others(member, at, bits);
          return true;
        });
  }

  private int[] indexesWithout(BitSet dropped) {
    return IntStream.range(0, members.size())
        .filter(member -> !dropped.get(member))
        .map(member -> members.get(member).index())
        .sorted()
        .toArray();
  }

  private static long others(int member, int wordIndex, long bits) {
    return wordIndex == member >>> 6 ? bits & ~(1L << member) : bits;
  }
}
