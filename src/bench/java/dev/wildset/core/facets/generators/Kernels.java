package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops of the search, on random transactions over 32 items, for JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
  private static final int ITEMS = 32;

  @Param({"1024", "65536"})
  public int transactions;

  private final SelectedTransactions selection = new SelectedTransactions();
  private final BitmapPacker packer = new BitmapPacker();
  private final int[] columns = new int[ITEMS];
  private final Candidates candidates = new Candidates();
  private final WeightedTransactions.Merger merger = new WeightedTransactions.Merger(ITEMS);
  private final int[] numbers =
      IntStream.range(0, ITEMS).map(i -> i < ITEMS / 2 ? i : -1).toArray();
  private SetFamily lists;
  private TidBitmaps bitmaps;
  private long[] tids;
  private long[] result;

  @Setup
  public void makeTransactions() {
    Random random = new Random(1);
    SetFamily.Builder builder = new SetFamily.Builder();
    for (int tid = 0; tid < transactions; tid++) {
      random.ints(ITEMS / 2, 0, ITEMS).forEach(builder::addItem);
      builder.endSet();
    }
    for (int item = 0; item < ITEMS; item++) {
      columns[item] = item;
    }
    lists = builder.build(ITEMS);
    selection.selectAll(WeightedTransactions.unweighted(lists));
    selection.findCandidates(ITEMS, 0, candidates);
    selection.toColumns(candidates);
    long[] bits = Arrays.copyOf(candidates.columns, ITEMS * candidates.words);
    bitmaps = TidBitmaps.unweighted(transactions, ITEMS, bits);
    tids = random.longs(bitmaps.words()).toArray();
    result = new long[tids.length];
  }

  @Benchmark
  public int countOneBitmap() {
    return bitmaps.countMissing(tids, 0, Integer.MAX_VALUE);
  }

  @Benchmark
  public long[] intersectBitmaps() {
    bitmaps.and(tids, 0, result);
    return result;
  }

  @Benchmark
  public Object mergeAndRepack() {
    return bitmaps.project(tids, columns, ITEMS / 2, packer);
  }

  /** Merges what {@link #mergeAndRepack} does, but from lists of items and into lists. */
  @Benchmark
  public Object mergeAsLists() {
    merger.reset(ITEMS, transactions / 2);
    for (int tid = 0; tid < transactions; tid++) {
      if ((tids[tid >>> 6] & 1L << tid) != 0) {
        merger.add(lists, tid, numbers, 1);
      }
    }
    return merger.build(ITEMS, 0);
  }

  @Benchmark
  public int[] countAllFromLists() {
    selection.findCandidates(ITEMS, 0, candidates);
    return candidates.counts;
  }
}
