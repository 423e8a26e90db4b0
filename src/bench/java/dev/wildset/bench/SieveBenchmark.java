package dev.wildset.bench;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "sieve",
    description = "Maximal and minimal members by vertical layout, against pairwise comparison.")
final class SieveBenchmark implements Benchmark {
  /** Plain comparison is stopped once it has taken this many times as long as the sieve. */
  private static final int PATIENCE = 100;

  @Option(names = "--sets", defaultValue = "100000", description = "Default: ${DEFAULT-VALUE}")
  private int size;

  @Option(
      names = "--items",
      split = ",",
      defaultValue = "100,10000",
      description = "Sizes of the universe. Default: ${DEFAULT-VALUE}")
  private List<Integer> universes;

  @Option(names = "--repeats", defaultValue = "5", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Override
  public void run() throws Exception {
    Table table =
        new Table(
            "Items",
            "Members",
            "Kept",
            "Sieve",
            "Pairwise",
            "÷ sieve",
            "With signatures",
            "÷ sieve");
    for (int universe : universes) {
      Random random = RandomData.seeded(universe);
      List<ItemSet> sets =
          Stream.generate(() -> random.ints(4 + random.nextInt(7), 0, universe).toArray())
              .map(ItemSet::of)
              .limit(size)
              .toList();
      for (boolean maximal : new boolean[] {true, false}) {
        SetFamily family = SetFamily.of(universe, sets);
        int[][] kept = new int[3][];
        double[] seconds =
            Timing.medians(
                repeats,
                () -> kept[0] = sieve(family, maximal),
                () -> kept[1] = pairwise(sets, maximal, true, Double.MAX_VALUE));
        double plain =
            Timing.seconds(() -> kept[2] = pairwise(sets, maximal, false, PATIENCE * seconds[0]));
        if (!Arrays.equals(kept[0], kept[1])
            || (kept[2] != null && !Arrays.equals(kept[0], kept[2]))) {
          throw new IllegalStateException("The methods keep different sets.");
        }
        String bound = kept[2] == null ? "over " : "";
        table.row(
            universe,
            maximal ? "maximal" : "minimal",
            kept[0].length,
            seconds[0],
            bound + Table.text(plain),
            bound + Table.times(plain / seconds[0]),
            seconds[1],
            Table.times(seconds[1] / seconds[0]));
      }
    }
    System.out.printf(
        "%n%,d random sets of 4 to 10 items. Seconds, medians of %d; plain pairwise runs once.%n",
        size, repeats);
  }

  private static int[] sieve(SetFamily family, boolean maximal) {
    return maximal
        ? Sieve.maximal(family, Budget.UNLIMITED)
        : Sieve.minimal(family, Budget.UNLIMITED);
  }

  /**
   * Takes the sets in order of size, and compares each with those kept so far. A signature is one
   * word with a bit for each item modulo 64, which settles nearly every pair in one instruction.
   * Returns null if the time runs out.
   */
  private static int[] pairwise(
      List<ItemSet> sets, boolean maximal, boolean withSignatures, double maxSeconds) {
    long start = System.nanoTime();
    int sign = maximal ? -1 : 1;
    List<Integer> order =
        IntStream.range(0, sets.size())
            .boxed()
            .sorted(Comparator.comparingInt(index -> sign * sets.get(index).size()))
            .toList();
    int[] kept = new int[sets.size()];
    long[] words = new long[sets.size()];
    int found = 0;
    for (int index : order) {
      if ((System.nanoTime() - start) / 1e9 > maxSeconds) {
        return null;
      }
      ItemSet set = sets.get(index);
      long bits = set.stream().mapToLong(item -> 1L << item).reduce(0, (a, b) -> a | b);
      long word = !withSignatures ? 0 : maximal ? bits : ~bits;
      int other = nextHolding(word, words, 0, found);
      while (other < found && !beats(sets.get(kept[other]), set, maximal)) {
        other = nextHolding(word, words, other + 1, found);
      }
      if (other == found) {
        words[found] = word;
        kept[found++] = index;
      }
    }
    return Arrays.stream(kept, 0, found).sorted().toArray();
  }

  private static int nextHolding(long word, long[] words, int from, int to) {
    for (int at = from; at < to; at++) {
      if ((word & ~words[at]) == 0) {
        return at;
      }
    }
    return to;
  }

  private static boolean beats(ItemSet other, ItemSet set, boolean maximal) {
    return maximal ? other.containsAll(set) : set.containsAll(other);
  }
}
