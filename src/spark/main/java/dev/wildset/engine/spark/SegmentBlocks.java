package dev.wildset.engine.spark;

import dev.wildset.core.Names;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.projection.FrequentItems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The transactions of one segment, in blocks on the executors. Their items are numbered by
 * descending count, and then by name.
 */
final class SegmentBlocks {
  /** A block is copied to many tasks at once, so it takes a small share of what one may hold. */
  private static final int BLOCKS_PER_PART = 8;

  private final Cluster cluster;
  private final JavaRDD<TransactionShard> shards;
  private final int[] partitionSizes;
  private final int size;
  private final List<String> names;
  private final int[] counts;
  private final Broadcast<Map<String, Integer>> numbers;
  private final JavaRDD<SetFamily> blocks;

  /** Counts the items. What is cached from here on is freed with the cluster. */
  SegmentBlocks(Cluster cluster, ShardedSource all, String segment) {
    this.cluster = cluster;
    size = all.size(segment);
    partitionSizes = all.partitionSizes(segment);
    shards = all.of(segment);
    Map<String, Integer> byName =
        cluster.reduce(shards, SegmentBlocks::countItems, all.nameBytes(), SegmentBlocks::sum);
    List<Map.Entry<String, Integer>> ranked = new ArrayList<>(byName.entrySet());
    ranked.sort(
        Map.Entry.<String, Integer>comparingByValue()
            .reversed()
            .thenComparing(Map.Entry.comparingByKey(Names.ORDER)));
    names = ranked.stream().map(Map.Entry::getKey).toList();
    counts = ranked.stream().mapToInt(Map.Entry::getValue).toArray();
    for (int item = 0; item < counts.length; item++) {
      ranked.get(item).setValue(item);
    }
    Broadcast<Map<String, Integer>> shared = cluster.spark().broadcast(byName);
    numbers = shared;
    long blockSize = Math.max(1 << 12, cluster.partSize() / BLOCKS_PER_PART);
    blocks =
        cluster.cache(
            shards.flatMap(shard -> cut(shard.numbered(shared.value()), blockSize).iterator()));
  }

  Cluster cluster() {
    return cluster;
  }

  /** The number of transactions. */
  int size() {
    return size;
  }

  /** The names of the items that have at least this count. */
  List<String> names(int minCount) {
    return names.subList(0, items(minCount));
  }

  /** The number of items that have at least this count. */
  int items(int minCount) {
    return (int) Arrays.stream(counts).takeWhile(count -> count >= minCount).count();
  }

  /** The counts of the first items. */
  int[] counts(int items) {
    return Arrays.copyOf(counts, items);
  }

  /** The items that have at least this count. */
  FrequentItems frequent(int minCount) {
    return new FrequentItems(size, minCount, counts(items(minCount)));
  }

  /** The sum of the counts of the first items. */
  long occurrences(int items) {
    return Arrays.stream(counts, 0, items).asLongStream().sum();
  }

  /** The blocks, cut down to the first items. */
  JavaRDD<SetFamily> withItems(int items) {
    return blocks.map(block -> block.universe() == items ? block : copy(List.of(block), items));
  }

  /** Whether one task can hold all transactions, cut down to the first items. */
  boolean fitInOneTask(int items) {
    return size + occurrences(items) <= cluster.partSize();
  }

  /** This many partitions, of which each has all transactions, cut down to the first items. */
  JavaRDD<SetFamily> copies(int items, int partitions) {
    return Shuffle.deliverToAll(withItems(items), partitions).map(all -> copy(all, items));
  }

  /** The transactions with their ids, in pieces that each begin at a multiple of {@code span}. */
  JavaRDD<Shuffle.Addressed<Piece>> pieces(int span) {
    int[] before = new int[partitionSizes.length];
    for (int partition = 1; partition < before.length; partition++) {
      before[partition] = before[partition - 1] + partitionSizes[partition - 1];
    }
    Broadcast<Map<String, Integer>> shared = numbers;
    return shards.mapPartitionsWithIndex(
        (partition, some) -> {
          int[] tid = {before[partition]};
          return Batcher.flatten(
              some::hasNext,
              () -> {
                TransactionShard shard = some.next();
                tid[0] += shard.sets().size();
                return pieces(
                    shard.numbered(shared.value()),
                    TransactionShard.unpack(shard.ids()),
                    tid[0] - shard.sets().size(),
                    span);
              });
        },
        false);
  }

  /** Some consecutive transactions, and their ids as {@link TransactionShard#pack} joins them. */
  record Piece(SetFamily sets, String ids) implements Serializable {}

  /** The sets of all families in one, without the items from {@code universe} on. */
  static SetFamily copy(List<SetFamily> families, int universe) {
    SetFamily.Builder all =
        new SetFamily.Builder(
            families.stream().mapToInt(SetFamily::size).sum(),
            families.stream().mapToInt(SetFamily::occurrences).sum());
    for (SetFamily family : families) {
      for (int set = 0; set < family.size(); set++) {
        for (int at = family.start(set), end = family.end(set);
            at < end && family.itemAt(at) < universe;
            at++) {
          all.addItem(family.itemAt(at));
        }
        all.endSet();
      }
    }
    return all.build(universe);
  }

  private static List<Shuffle.Addressed<Piece>> pieces(
      SetFamily sets, List<String> ids, int firstTid, int span) {
    List<Shuffle.Addressed<Piece>> pieces = new ArrayList<>();
    for (int from = 0; from < sets.size(); ) {
      int piece = (firstTid + from) / span;
      int to = (int) Math.min(sets.size(), (piece + 1L) * span - firstTid);
      pieces.add(
          new Shuffle.Addressed<>(
              piece,
              new Piece(range(sets, from, to), TransactionShard.pack(ids.subList(from, to)))));
      from = to;
    }
    return pieces;
  }

  private static List<SetFamily> cut(SetFamily sets, long blockSize) {
    List<SetFamily> blocks = new ArrayList<>();
    for (int from = 0, set = 0; set < sets.size(); set++) {
      if (set + 1 == sets.size() || sets.end(set) - sets.start(from) + set - from >= blockSize) {
        blocks.add(range(sets, from, set + 1));
        from = set + 1;
      }
    }
    return blocks;
  }

  private static SetFamily range(SetFamily sets, int from, int to) {
    if (to - from == sets.size()) {
      return sets;
    }
    SetFamily.Builder range = new SetFamily.Builder(to - from, sets.end(to - 1) - sets.start(from));
    for (int set = from; set < to; set++) {
      range.addSet(sets, set);
    }
    return range.build(sets.universe());
  }

  private static Map<String, Integer> countItems(Iterator<TransactionShard> shards) {
    Map<String, Integer> counts = new HashMap<>();
    shards.forEachRemaining(
        shard -> {
          List<String> names = TransactionShard.unpack(shard.names());
          for (int item = 0; item < names.size(); item++) {
            counts.merge(names.get(item), shard.counts()[item], Integer::sum);
          }
        });
    return counts;
  }

  private static Map<String, Integer> sum(Map<String, Integer> some, Map<String, Integer> more) {
    more.forEach((name, count) -> some.merge(name, count, Integer::sum));
    return some;
  }
}
