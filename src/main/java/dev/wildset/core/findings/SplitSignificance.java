package dev.wildset.core.findings;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tests whether the two parts of each split of an itemset occur together more often than chance
 * explains. Webb and Vreeken (2014) call such a set productive.
 *
 * <p>A part is a bit mask over the positions of the set's items. Counts of parts are remembered,
 * and those that are missing are asked for many at a time.
 */
final class SplitSignificance {

  private final Counts source;
  private final int transactions;
  private final int[] itemCounts;
  private final Map<ItemSet, Integer> known = new HashMap<>();

  /**
   * For each size, the logarithm of the largest p-value that passes. Pairs get half of the
   * significance level, triples a quarter, and so on. All possible sets of a size share its part.
   */
  private final double[] logLevels = new double[Bundle.MAX_SIZE + 1];

  SplitSignificance(Counts source, int transactions, int[] itemCounts) {
    this.source = source;
    this.transactions = transactions;
    this.itemCounts = itemCounts;
    int items = source.items(1);
    logLevels[0] = Math.log(2 * Fisher.SIGNIFICANCE);
    for (int size = 1; size <= Math.min(items, Bundle.MAX_SIZE); size++) {
      logLevels[size] = logLevels[size - 1] - Math.log(2.0 * (items - size + 1) / size);
    }
  }

  void remember(ItemSet set, int count) {
    known.put(set, count);
  }

  /** Whether one split passes, given the size and count of the set and the counts of the parts. */
  boolean passes(int size, int count, int first, int second) {
    if ((long) count * transactions <= (long) first * second) {
      return false;
    }
    // The p-value sums shrinking terms, so its first term decides nearly all cases.
    double logFirstTerm = Fisher.logProbability(count, first, second, transactions);
    double level = logLevels[size];
    return logFirstTerm <= level
        && (logFirstTerm + Math.log(Math.min(first, second) - count + 1.0) <= level
            || Math.log(Fisher.pValue(count, first, second, transactions)) <= level);
  }

  /** The sets that pass each split into one item and the rest. Most sets that fail, fail here. */
  List<Face> passingSingleItems(List<Face> sets) {
    return passing(sets, size -> IntStream.range(0, size).map(position -> 1 << position));
  }

  /** The sets that pass every split, in their order. */
  List<Face> passingAll(List<Face> sets) {
    return passing(passingSingleItems(sets), SplitSignificance::allSplits);
  }

  /** The measures of a set that {@link #passingAll} has returned. */
  Bundle measure(Face set) {
    double mostExpected = 0;
    double pValue = 0;
    for (int mask : allSplits(set.items().size()).toArray()) {
      long first = count(part(set, mask));
      long second = count(part(set, ~mask));
      mostExpected = Math.max(mostExpected, (double) (first * second));
      pValue = Math.max(pValue, Fisher.pValue(set.count(), first, second, transactions));
    }
    return new Bundle(
        set.items(), set.count(), (double) set.count() * transactions / mostExpected, pValue);
  }

  /** Each split once, as the part that lacks the last item. */
  private static IntStream allSplits(int size) {
    return IntStream.range(1, 1 << (size - 1));
  }

  private List<Face> passing(List<Face> sets, IntFunction<IntStream> splits) {
    Map<ItemSet, ItemSet> missing = new LinkedHashMap<>();
    for (Face set : sets) {
      for (int mask : splits.apply(set.items().size()).toArray()) {
        noteIfMissing(part(set, mask), missing);
        noteIfMissing(part(set, ~mask), missing);
      }
    }
    fetch(missing);
    return sets.stream()
        .filter(set -> splits.apply(set.items().size()).allMatch(mask -> passes(set, mask)))
        .toList();
  }

  private boolean passes(Face set, int mask) {
    return passes(set.items().size(), set.count(), count(part(set, mask)), count(part(set, ~mask)));
  }

  /**
   * If the count of the set is unknown, adds a question for it: the set without its commonest item,
   * extended by that item.
   */
  private void noteIfMissing(ItemSet set, Map<ItemSet, ItemSet> missing) {
    if (set.size() > 1 && !known.containsKey(set)) {
      missing.merge(set.without(set.get(0)), ItemSet.of(set.get(0)), ItemSet::union);
    }
  }

  private void fetch(Map<ItemSet, ItemSet> missing) {
    List<Question> questions =
        missing.entrySet().stream().map(e -> new Question(e.getKey(), e.getValue())).toList();
    List<int[]> answers = questions.isEmpty() ? List.of() : source.countExtensions(questions);
    for (int i = 0; i < questions.size(); i++) {
      Question asked = questions.get(i);
      for (int at = 0; at < asked.candidates().size(); at++) {
        assert answers.get(i)[at] > 0 : "every part of a frequent set is frequent";
        remember(asked.face().with(asked.candidates().get(at)), answers.get(i)[at]);
      }
    }
  }

  private int count(ItemSet set) {
    return set.size() == 1 ? itemCounts[set.get(0)] : Objects.requireNonNull(known.get(set));
  }

  private static ItemSet part(Face set, int mask) {
    return set.items().select(new long[] {mask & ((1L << set.items().size()) - 1)}, 0);
  }
}
