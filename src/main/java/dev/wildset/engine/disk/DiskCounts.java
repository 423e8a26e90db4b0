package dev.wildset.engine.disk;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.disk.DiskDataset;
import java.util.Arrays;
import java.util.List;

/** Counts for the findings in passes over the transactions on disk. */
record DiskCounts(DiskDataset data, DiskComplex frequent, long heap) implements Counts {

  /** The steps that each pass takes to read an occurrence. */
  private static final int READING_STEPS = 4;

  /** The counters of one pass may take the heap divided by this. */
  private static final int COUNTERS_HEAP_DIVISOR = 5;

  private static final int INTS_PER_TALLY = 12;
  private static final int ITEMSETS = 5_000;

  @Override
  public int[] transactionsBySize() {
    int[] bySize = new int[1];
    for (SetFamily piece : data.pieces(data.itemNames().size())) {
      bySize = Counts.addBySize(bySize, piece.setsBySize());
    }
    return bySize;
  }

  @Override
  public int items(int minCount) {
    return data.items(minCount);
  }

  @Override
  public int[] itemCounts(int items) {
    return data.itemCounts(items);
  }

  @Override
  public boolean canAfford(PairRequest request) {
    double occurrences = Arrays.stream(data.itemCounts(Integer.MAX_VALUE)).asLongStream().sum();
    double counters = Math.min((double) request.items() * request.items() / 2, 4 * request.steps());
    double passes = Math.ceil(counters / countersPerPass());
    return request.steps() + counters + READING_STEPS * passes * occurrences
        <= Counts.affordableSteps(occurrences);
  }

  /** Each pass counts a run of items, each with all the items before it. */
  @Override
  public void countPairs(PairRequest request, PairCounts.Builder pairs) {
    int[] counts = data.itemCounts(request.items());
    // Entries listed for each occurrence: a pair has two items, and a list may be half empty.
    double listedPerHolder = 4 * request.steps() / Arrays.stream(counts).asLongStream().sum();
    for (int first = 0, end = 0; first < request.items(); first = end) {
      for (double room = countersPerPass(); end < request.items() && room > 0; end++) {
        room -= INTS_PER_TALLY + Math.min(end, listedPerHolder * counts[end]);
      }
      for (PartnerTally tally : countEarlierItems(first, end)) {
        if (!tally.addTo(pairs, request.minCount())) {
          return;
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

  private long countersPerPass() {
    return heap / COUNTERS_HEAP_DIVISOR / Integer.BYTES;
  }

  private PartnerTally[] countEarlierItems(int first, int end) {
    PartnerTally[] tallies = new PartnerTally[end - first];
    Arrays.setAll(tallies, row -> new PartnerTally(first + row));
    for (SetFamily piece : data.pieces(end)) {
      for (int set = 0; set < piece.size(); set++) {
        int start = piece.start(set);
        for (int last = piece.end(set) - 1; last > start && piece.itemAt(last) >= first; last--) {
          tallies[piece.itemAt(last) - first].add(piece, start, last);
        }
      }
    }
    return tallies;
  }
}
