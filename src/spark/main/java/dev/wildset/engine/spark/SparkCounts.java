package dev.wildset.engine.spark;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.sets.SetFamily;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** Counts for the findings on the executors, so only counts reach the driver. */
final class SparkCounts implements Counts {
  /** A step here also shuffles its pair, so it costs as much as this many steps in memory. */
  private static final int STEP_COST = 5;

  private static final int ITEMSETS = 20_000;
  private static final int PAIRS_PER_FETCH = 1 << 20;

  private final SegmentBlocks blocks;
  private final Cluster cluster;
  private final SparkComplex frequent;

  SparkCounts(SegmentBlocks blocks, int minCount) {
    this.blocks = blocks;
    cluster = blocks.cluster().nested();
    frequent = new SparkComplex(cluster, blocks, blocks.frequent(minCount));
  }

  @Override
  public int[] transactionsBySize() {
    JavaRDD<int[]> ofBlocks = blocks.withItems(items(1)).map(SetFamily::setsBySize);
    return cluster.run(() -> ofBlocks.fold(new int[1], Counts::addBySize));
  }

  @Override
  public int items(int minCount) {
    return blocks.items(minCount);
  }

  @Override
  public int[] itemCounts(int items) {
    return blocks.counts(items);
  }

  @Override
  public boolean canAfford(PairRequest request) {
    return STEP_COST * request.steps()
        <= Counts.affordableSteps((double) blocks.occurrences(items(1)));
  }

  /** Fetches a range of items at a time, since the builder may be full long before the last. */
  @Override
  public void countPairs(PairRequest request, PairCounts.Builder pairs) {
    try (Cluster counting = cluster.nested()) {
      JavaRDD<PartnerCounts> all =
          counting.cache(PartnerCounts.of(blocks, request.items(), request.minCount()));
      int[] sizes = new int[request.items()];
      cluster
          .collect(all, one -> new int[] {one.item(), one.items().length})
          .forEach(one -> sizes[one[0]] = one[1]);
      for (int item = 0; item < sizes.length; ) {
        int from = item;
        for (long taken = 0; item < sizes.length && taken < PAIRS_PER_FETCH; item++) {
          taken += sizes[item];
        }
        int to = item;
        Map<Integer, PartnerCounts> fetched = new HashMap<>();
        cluster
            .collect(all.filter(one -> one.item() >= from && one.item() < to), one -> one)
            .forEach(one -> fetched.put(one.item(), one));
        for (int next = from; next < to; next++) {
          PartnerCounts one =
              fetched.getOrDefault(next, new PartnerCounts(next, new int[0], new int[0]));
          if (!pairs.add(one.items(), one.counts())) {
            return;
          }
        }
      }
    }
  }

  @Override
  public int affordableItemsets() {
    return ITEMSETS;
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    return frequent.countExtensions(questions);
  }

  @Override
  public void close() {
    cluster.close();
  }
}
