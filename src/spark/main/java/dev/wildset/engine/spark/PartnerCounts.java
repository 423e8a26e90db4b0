package dev.wildset.engine.spark;

import dev.wildset.core.sets.SetFamily;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The lower items that occur together with an item, ascending, and how often each does. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PartnerCounts(int item, int[] items, int[] counts) implements Serializable {
  /** The partners that reach a count, for each of the first items that has any. */
  static JavaRDD<PartnerCounts> of(SegmentBlocks blocks, int items, int minCount) {
    JavaRDD<SetFamily> all = blocks.withItems(items);
    return all.flatMapToPair(PartnerCounts::in)
        .reduceByKey(
            PartnerCounts::plus, Math.max(all.getNumPartitions(), blocks.cluster().tasks()))
        .map(pair -> pair._2().atLeast(minCount))
        .filter(partners -> partners.items.length > 0);
  }

  private static Iterator<Tuple2<Integer, PartnerCounts>> in(SetFamily block) {
    SetFamily columns = block.transpose();
    int[] tally = new int[block.universe()];
    int[] seen = new int[block.universe()];
    return IntStream.range(1, block.universe())
        .filter(item -> columns.end(item) > columns.start(item))
        .mapToObj(item -> new Tuple2<>(item, count(item, block, columns, tally, seen)))
        .iterator();
  }

  /** The tally must be all zero, and is left so. */
  private static PartnerCounts count(
      int item, SetFamily block, SetFamily columns, int[] tally, int[] seen) {
    int size = 0;
    for (int holder = columns.start(item); holder < columns.end(item); holder++) {
      for (int at = block.start(columns.itemAt(holder)); block.itemAt(at) < item; at++) {
        if (tally[block.itemAt(at)]++ == 0) {
          seen[size++] = block.itemAt(at);
        }
      }
    }
    int[] items = Arrays.copyOf(seen, size);
    Arrays.sort(items);
    int[] counts = new int[size];
    for (int at = 0; at < size; at++) {
      counts[at] = tally[items[at]];
      tally[items[at]] = 0;
    }
    return new PartnerCounts(item, items, counts);
  }

  private PartnerCounts plus(PartnerCounts other) {
    int[] merged = new int[items.length + other.items.length];
    int[] sums = new int[merged.length];
    int size = 0;
    for (int own = 0, theirs = 0; own < items.length || theirs < other.items.length; size++) {
      merged[size] = Math.min(itemAt(own), other.itemAt(theirs));
      sums[size] += itemAt(own) == merged[size] ? counts[own++] : 0;
      sums[size] += other.itemAt(theirs) == merged[size] ? other.counts[theirs++] : 0;
    }
    return new PartnerCounts(item, Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
  }

  private int itemAt(int index) {
    return index < items.length ? items[index] : Integer.MAX_VALUE;
  }

  private PartnerCounts atLeast(int minCount) {
    int[] kept = IntStream.range(0, items.length).filter(at -> counts[at] >= minCount).toArray();
    return new PartnerCounts(
        item,
        Arrays.stream(kept).map(at -> items[at]).toArray(),
        Arrays.stream(kept).map(at -> counts[at]).toArray());
  }
}
