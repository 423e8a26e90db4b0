package dev.wildset.core.findings;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.findings.Counts.PairRequest;
import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the pairs, bundles and suggestions of one result, each within what the heap and the engine
 * can afford.
 */
public final class FindingsSearch {
  /** The most pairs of one result. With short names, they take about 300 MB in PostgreSQL. */
  private static final long MAX_PAIRS = 5_000_000;

  /** A pair takes up to 24 bytes while it is counted, and all may take a sixth of the heap. */
  private static final int HEAP_PER_PAIR = 144;

  /** An item takes as much room in the model of suggestions as this many pairs. */
  private static final int PAIRS_PER_ITEM = 32;

  /** A beam search counts about this many itemsets for each place in its beam. */
  private static final int ITEMSETS_PER_PLACE = 100;

  private final Counts source;
  private final int transactions;
  private final Budget budget;
  private final int[] transactionsBySize;
  private final long maxPairs = Math.min(MAX_PAIRS, Heap.share(HEAP_PER_PAIR));

  /** The bundles, and whether every frequent itemset was considered. */
  public record Bundles(List<Bundle> ranked, boolean isExhaustive) {}

  public FindingsSearch(Counts source, int transactions, Budget budget) {
    this.source = source;
    this.transactions = transactions;
    this.budget = budget;
    transactionsBySize = source.transactionsBySize();
  }

  /** The most pairs that are counted. */
  public long maxPairs() {
    return maxPairs;
  }

  /** The few large transactions that hold most pairs, if there are such. */
  public Optional<LargeTransactions> largeTransactions() {
    return LargeTransactions.among(transactions, transactionsBySize);
  }

  /**
   * The frequent pairs that hold the given frequent set. If there are more than {@link #maxPairs},
   * only those among the commonest items.
   */
  public PairCounts pairs(int minCount, ItemSet containing) {
    int[] itemCounts = source.itemCounts(source.items(minCount));
    if (containing.isEmpty()) {
      return count(request(itemCounts, itemCounts.length, minCount));
    }
    assert containing.size() <= 2 : "no pair holds more";
    int hub = containing.get(containing.size() - 1);
    ItemSet others = containing.size() == 1 ? ItemSet.range(itemCounts.length) : containing;
    ItemSet tried = others.without(hub);
    int[] counts = source.countExtensions(List.of(new Question(ItemSet.of(hub), tried))).get(0);
    ItemSet partners = tried.filter(item -> counts[tried.indexOf(item)] > 0);
    PairCounts.Builder pairs = new PairCounts.Builder(itemCounts.length);
    for (int item = 0; item < itemCounts.length; item++) {
      if (item == hub) {
        int[] earlier = partners.filter(partner -> partner < hub).toArray();
        pairs.add(earlier, Arrays.stream(earlier).map(i -> counts[tried.indexOf(i)]).toArray());
      } else if (item > hub && partners.contains(item)) {
        pairs.add(new int[] {hub}, new int[] {counts[tried.indexOf(item)]});
      } else {
        pairs.add(new int[0], new int[0]);
      }
    }
    return pairs.build();
  }

  /**
   * The bundles among the itemsets of a result.
   *
   * @param pairs what {@link #pairs} returned
   * @param sizeCounts the number of the result's itemsets of each size; none is larger
   */
  public Bundles bundles(
      int minCount, ItemSet containing, PairCounts pairs, List<BigInteger> sizeCounts) {
    int maxSize = Math.min(Bundle.MAX_SIZE, sizeCounts.size() - 1);
    if (maxSize < Math.max(2, containing.size())) {
      return new Bundles(List.of(), true);
    }
    int affordable = (int) Math.min(source.affordableItemsets(), maxPairs / 8);
    BigInteger itemsets =
        sizeCounts.subList(2, maxSize + 1).stream().reduce(BigInteger.ZERO, BigInteger::add);
    boolean isExhaustive = itemsets.compareTo(BigInteger.valueOf(affordable)) <= 0;
    int beamWidth = isExhaustive ? BundleSearch.EXHAUSTIVE : 1 + affordable / ITEMSETS_PER_PLACE;
    int[] itemCounts = source.itemCounts(source.items(minCount));
    BundleSearch search = new BundleSearch(source, transactions, itemCounts, beamWidth, budget);
    return new Bundles(
        containing.isEmpty()
            ? search.fromPairs(pairs, maxSize)
            : search.around(new Face(containing, count(containing, itemCounts)), maxSize),
        isExhaustive);
  }

  /** The number of items that {@link #suggestions} covers if it can afford to. */
  public int itemsToSuggest() {
    return source.items(Suggestions.minPairCount(transactions));
  }

  /** The model of suggestions for as many of the commonest items as can be afforded. */
  public Suggestions suggestions(int threads) {
    int minCount = Suggestions.minPairCount(transactions);
    int[] itemCounts =
        source.itemCounts((int) Math.min(itemsToSuggest(), maxPairs / PAIRS_PER_ITEM));
    PairRequest request = request(itemCounts, itemCounts.length, minCount);
    while (request.items() > 0 && !source.canAfford(request)) {
      request = request(itemCounts, request.items() * 9 / 10, minCount);
    }
    return Suggestions.fit(count(request), itemCounts, transactions, threads, budget);
  }

  /** Estimates the steps as if the first items had the same share of every transaction. */
  private PairRequest request(int[] itemCounts, int items, int minCount) {
    double pairs = 0;
    double occurrences = 0;
    for (int size = 0; size < transactionsBySize.length; size++) {
      pairs += LargeTransactions.pairs(size) * transactionsBySize[size];
      occurrences += (double) size * transactionsBySize[size];
    }
    double share = Arrays.stream(itemCounts, 0, items).asLongStream().sum() / (occurrences + 1);
    return new PairRequest(items, minCount, pairs * share * share);
  }

  private PairCounts count(PairRequest request) {
    PairCounts.Builder pairs = new PairCounts.Builder(maxPairs);
    if (request.items() > 0) {
      source.countPairs(request, pairs);
    }
    return pairs.build();
  }

  private int count(ItemSet set, int[] itemCounts) {
    int first = set.get(0);
    Question question = new Question(set.without(first), ItemSet.of(first));
    return set.size() == 1
        ? itemCounts[first]
        : source.countExtensions(List.of(question)).get(0)[0];
  }
}
