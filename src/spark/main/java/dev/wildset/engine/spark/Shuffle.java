package dev.wildset.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Sends large values to numbered partitions, where they arrive in the same order on every try. */
final class Shuffle {
  private Shuffle() {}

  /** A value and the partition that is to get it. */
  record Addressed<V>(int partition, V value) {}

  private record Sent<V>(int source, int turn, V value) implements Serializable {}

  /** One list for each partition, in the order of the partitions that the values came from. */
  static <V> JavaRDD<List<V>> deliver(JavaRDD<Addressed<V>> values, int partitions) {
    return JavaPairRDD.fromJavaRDD(values.mapPartitionsWithIndex(Shuffle::numbered, false))
        .partitionBy(new HashPartitioner(partitions))
        .mapPartitions(arrived -> List.of(inOrder(arrived)).iterator());
  }

  /** Each of this many partitions gets all values. They are written once, and read by each. */
  static <V> JavaRDD<List<V>> deliverToAll(JavaRDD<V> values, int partitions) {
    return JavaSparkContext.fromSparkContext(values.context())
        .parallelize(Collections.nCopies(partitions, 0), partitions)
        .cartesian(deliver(values.map(value -> new Addressed<>(0, value)), 1))
        .values();
  }

  /** How many partitions of at most this size hold the total. */
  static int partitionsFor(long total, long size) {
    return Math.toIntExact(Math.max(1, (total + size - 1) / size));
  }

  /** Each element of data that has one in each partition, with the number of that partition. */
  static <V> JavaRDD<Tuple2<Integer, V>> withPartition(JavaRDD<V> data) {
    return data.mapPartitionsWithIndex(
        (partition, one) -> List.of(new Tuple2<>(partition, one.next())).iterator(), false);
  }

  private static <V> Iterator<Tuple2<Integer, Sent<V>>> numbered(
      int source, Iterator<Addressed<V>> values) {
    int[] turn = {0};
    return Batcher.flatten(
        values::hasNext,
        () -> {
          Addressed<V> next = values.next();
          return List.of(
              new Tuple2<>(next.partition(), new Sent<>(source, turn[0]++, next.value())));
        });
  }

  private static <V> List<V> inOrder(Iterator<Tuple2<Integer, Sent<V>>> arrived) {
    List<Sent<V>> all = new ArrayList<>();
    arrived.forEachRemaining(pair -> all.add(pair._2()));
    all.sort(Comparator.<Sent<V>>comparingInt(Sent::source).thenComparingInt(Sent::turn));
    return all.stream().map(Sent::value).toList();
  }
}
