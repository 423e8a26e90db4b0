package dev.wildset.engine.spark;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.Watchdog;
import dev.wildset.engine.spark.PartitionJob.Step;
import dev.wildset.error.WildsetException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext$;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.storage.StorageLevel;

/**
 * Runs Spark jobs under a budget, and knows how large their tasks may be. Closing it frees what it
 * has cached.
 */
final class Cluster implements AutoCloseable {
  static final String PARTITIONS = "spark.wildset.partitions";
  static final String PART_SIZE = "spark.wildset.partSize";
  static final String SLICE_MILLIS = "spark.wildset.sliceMillis";
  static final String CONNECTIONS = "spark.wildset.connections";
  private static final List<String> SETTINGS =
      List.of(CONNECTIONS, PARTITIONS, PART_SIZE, SLICE_MILLIS);

  /**
   * A search takes up to 32 bytes for each item of its part, and Spark's cache two thirds of a
   * heap.
   */
  private static final int HEAP_PER_OCCURRENCE = 96;

  private static final long MAX_PART_SIZE = 100_000_000;

  /** Up to this many bytes, the driver combines values sooner than one more stage would. */
  private static final long MOST_REDUCED_BY_DRIVER = 16 << 20;

  private static final int DRIVER_HEAP_DIVISOR = 32;

  private final JavaSparkContext spark;
  private final Map<String, String> settings;
  private final Budget budget;
  private final long partSize;
  private final List<JavaRDD<?>> cached = new ArrayList<>();

  /** Waits for the first executor, to learn its heap. The settings override those of Spark. */
  Cluster(JavaSparkContext spark, Map<String, String> settings, Budget budget) {
    for (String name : settings.keySet()) {
      if (name.startsWith("spark.wildset.") && !SETTINGS.contains(name)) {
        throw badInput(
            "There is no setting %s. Choose from %s.", name, String.join(", ", SETTINGS));
      }
    }
    this.spark = spark;
    this.settings = settings;
    this.budget = budget;
    partSize =
        setting(PART_SIZE).orElse(Math.min(MAX_PART_SIZE, heapPerTask() / HEAP_PER_OCCURRENCE));
  }

  private Cluster(Cluster parent) {
    spark = parent.spark;
    settings = parent.settings;
    budget = parent.budget;
    partSize = parent.partSize;
  }

  /** What stops the work inside a task once Spark has cancelled it. */
  static Budget taskBudget() {
    TaskContext task = TaskContext.get();
    return task == null ? Budget.UNLIMITED : task::killTaskIfInterrupted;
  }

  /** The same cluster, for work whose caches are freed earlier. */
  Cluster nested() {
    return new Cluster(this);
  }

  JavaSparkContext spark() {
    return spark;
  }

  Budget budget() {
    return budget;
  }

  /** How many tasks keep every core busy. */
  int tasks() {
    return setting(PARTITIONS).orElseGet(() -> (long) spark.defaultParallelism()).intValue();
  }

  /** How many items of transactions one task may hold. */
  long partSize() {
    return partSize;
  }

  /** The least time that a task of the search works before its parts are dealt out again. */
  long sliceNanos() {
    return TimeUnit.MILLISECONDS.toNanos(setting(SLICE_MILLIS).orElse(20L));
  }

  /** The most tasks that use a database at one time. */
  int connections() {
    return setting(CONNECTIONS).orElse(16L).intValue();
  }

  /** Keeps the data once it has been computed, on disk if need be. */
  <T> JavaRDD<T> cache(JavaRDD<T> data) {
    return cache(data, StorageLevel.MEMORY_AND_DISK());
  }

  <T> JavaRDD<T> cache(JavaRDD<T> data, StorageLevel level) {
    cached.add(data);
    return data.persist(level);
  }

  /** Runs Spark jobs, which are cancelled when the budget ends, and explains their failure. */
  <T> T run(Supplier<T> jobs) {
    return run(budget, jobs);
  }

  private <T> T run(Budget budget, Supplier<T> jobs) {
    budget.check();
    String tag = "wildset-" + UUID.randomUUID();
    Watchdog watchdog = new Watchdog(budget, () -> spark.cancelJobsWithTag(tag));
    spark.addJobTag(tag);
    try (watchdog) {
      return jobs.get();
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      budget.check();
      throw explain(e);
    } finally {
      spark.removeJobTag(tag);
    }
  }

  /** Brings what the step makes of each element to the driver. */
  <T, R> List<R> collect(JavaRDD<T> data, Step<T, R> step) {
    return collectByPartition(data, partitionsOf(data), step).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** As {@link #collect}, with a list for each of these partitions. */
  <T, R> List<List<R>> collectByPartition(
      JavaRDD<T> data, List<Integer> partitions, Step<T, R> step) {
    Step<Iterator<T>, List<R>> onEach =
        some -> {
          List<R> made = new ArrayList<>();
          some.forEachRemaining(one -> made.add(step.apply(one)));
          return made;
        };
    return run(() -> new PartitionJob<>(onEach).run(data, partitions));
  }

  /** Combines what the step makes of each partition, which takes about so many bytes in all. */
  <T, R> R reduce(JavaRDD<T> data, Step<Iterator<T>, R> step, long bytes, Combiner<R> combiner) {
    if (bytes > Math.min(MOST_REDUCED_BY_DRIVER, Heap.share(DRIVER_HEAP_DIVISOR))) {
      JavaRDD<R> all = data.mapPartitions(some -> List.of(step.apply(some)).iterator());
      return run(() -> all.treeReduce(combiner::apply));
    }
    List<R> all = run(() -> new PartitionJob<>(step).run(data, partitionsOf(data)));
    return all.stream().reduce(combiner).orElseThrow();
  }

  /** Makes one value of two, and may change the first. */
  @FunctionalInterface
  interface Combiner<R> extends BinaryOperator<R>, Serializable {}

  /**
   * Lets the counter add each element into an array of this length, and sums the arrays of all
   * partitions.
   */
  <T> long[] sum(JavaRDD<T> data, int length, Tally<T> counter) {
    return reduce(
        data,
        some -> {
          long[] sum = new long[length];
          some.forEachRemaining(one -> counter.add(one, sum));
          return sum;
        },
        (long) Long.BYTES * length * data.getNumPartitions(),
        Cluster::addTo);
  }

  /** Adds the counts of one element to the sums. */
  @FunctionalInterface
  interface Tally<T> extends Serializable {
    void add(T element, long[] sums);
  }

  /** Runs the writer on each element, in at most {@link #connections} tasks at a time. */
  <T> void write(JavaRDD<T> data, VoidFunction<T> writer) {
    run(
        () -> {
          data.coalesce(connections()).foreach(writer);
          return true;
        });
  }

  /** Brings the elements to the driver, a partition at a time. */
  <T> void fetch(JavaRDD<T> data, Consumer<T> consumer) {
    for (int partition : partitionsOf(data)) {
      collectByPartition(data, List.of(partition), one -> one).get(0).forEach(consumer);
    }
  }

  static List<Integer> partitionsOf(JavaRDD<?> data) {
    return IntStream.range(0, data.getNumPartitions()).boxed().toList();
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      cached.forEach(data -> data.unpersist(false));
    }
    cached.clear();
  }

  /** Says what a failure of Spark means. A task's own message is passed on as it is. */
  static WildsetException explain(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WildsetException known) {
        return known;
      }
      if (cause instanceof OutOfMemoryError
          || String.valueOf(cause.getMessage()).contains("code 52")) {
        return limit(
            "The heap of a Spark executor is full. Raise the threshold, lower %s, or give it more"
                + " memory: spark.executor.memory on a cluster, JAVA_OPTS=-Xmx on one machine.",
            PART_SIZE);
      }
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return failed(failure, "Spark failed: %s", reason);
  }

  private static long[] addTo(long[] some, long[] more) {
    Arrays.setAll(some, at -> some[at] + more[at]);
    return some;
  }

  private long heapPerTask() {
    if (spark.isLocal()) {
      return Heap.share(SparkContext$.MODULE$.numDriverCores(spark.master()));
    }
    int cores = spark.getConf().getInt("spark.executor.cores", 0);
    JavaRDD<Long> heap =
        spark
            .parallelize(List.of(cores), 1)
            .map(
                given ->
                    Heap.share(given > 0 ? given : Runtime.getRuntime().availableProcessors()));
    FirstExecutor waiting = new FirstExecutor(budget);
    spark.sc().addSparkListener(waiting);
    try {
      return run(waiting, heap::first);
    } finally {
      spark.sc().removeSparkListener(waiting);
    }
  }

  private Optional<Long> setting(String name) {
    String text = settings.getOrDefault(name, spark.sc().conf().get(name, ""));
    if (!text.matches("([1-9]\\d{0,8})?")) {
      throw badInput("%s is \"%s\". Set it to a whole number from 1 on.", name, text);
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(Long.parseLong(text));
  }
}
