package dev.wildset.input.disk;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The gathered transactions of each value of {@code --group-by}, in one temporary file. */
public final class DiskSegments implements AutoCloseable {
  private final Source source;
  private final int maxBasketSize;
  private final List<String> segmentNames;
  private final List<String> itemNames;
  private final long heap;
  private final Path folder;

  /** Segment s has its ids under the key 2s, and the size and items of each under 2s + 1. */
  private final KeyedRuns runs;

  private final int[] sizes;
  private final long[] occurrences;
  private final SortedMap<String, Integer> numbers = new TreeMap<>(Names.ORDER);
  private ReadSummary reading;
  private long dropped;

  DiskSegments(
      Source source,
      ReadSummary reading,
      List<String> segmentNames,
      List<String> itemNames,
      long heap,
      Path folder) {
    this.source = source;
    this.reading = reading;
    this.segmentNames = segmentNames;
    this.itemNames = List.copyOf(itemNames);
    this.heap = heap;
    this.folder = folder;
    maxBasketSize = source.maxBasketSize();
    sizes = new int[segmentNames.size()];
    occurrences = new long[sizes.length];
    runs = new KeyedRuns(folder, heap / 32);
  }

  /** The segments in code-point order, or else the one named "". */
  public List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  /** The number of transactions in a segment. */
  public int size(String segment) {
    return sizes[Objects.requireNonNull(numbers.get(segment))];
  }

  public ReadSummary reading() {
    return reading;
  }

  /** Ranks the items of a segment, and writes its transactions again with those numbers. */
  public DiskDataset open(String segment, Budget budget) {
    int number = Objects.requireNonNull(numbers.get(segment));
    KeyedRuns.Stream ids = runs.stream(2 * number);
    return new DiskDataset(ids, runs.stream(2 * number + 1), itemNames, heap, folder, budget);
  }

  @Override
  public void close() {
    runs.close();
  }

  /** Adds the transaction of the first {@code size} items, unless it is too large. */
  void add(int segment, String id, int[] items, int size) {
    if (size > maxBasketSize) {
      dropped++;
      return;
    }
    if (++sizes[segment] == Integer.MAX_VALUE) {
      throw limit(
          "A result holds fewer than %,d transactions. Read fewer, as with --where.",
          Integer.MAX_VALUE);
    }
    occurrences[segment] += size;
    runs.stream(2 * segment).add(id);
    KeyedRuns.Stream stream = runs.stream(2 * segment + 1);
    stream.add(size);
    for (int at = 0; at < size; at++) {
      stream.add(items[at]);
    }
  }

  /** Ends the adding. Returns false if transactions are so long that no piece would fit. */
  boolean finish() {
    runs.flush();
    reading = reading.withLookalikes(itemNames).warnOfLargeBaskets(dropped, maxBasketSize);
    for (int segment = 0; segment < sizes.length; segment++) {
      if (!DiskDataset.piecesFit(sizes[segment], occurrences[segment], heap)) {
        return false;
      }
      if (sizes[segment] > 0 || !source.isGrouped()) {
        numbers.put(segmentNames.get(segment), segment);
      }
    }
    return true;
  }
}
