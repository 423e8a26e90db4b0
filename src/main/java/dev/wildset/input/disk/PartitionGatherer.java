package dev.wildset.input.disk;

import dev.wildset.input.InputLimits;
import dev.wildset.input.PagedIntList;
import dev.wildset.input.TextNumbering;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Gathers the lines of one partition after another into transactions, without repeated items. */
final class PartitionGatherer {
  private static final int NONE = -1;

  private final InputLimits limits;
  private final DiskSegments segments;
  private final int[] distinct;

  /** For each item, the value of {@link #transactions} when it was last seen. */
  private final long[] lastSeen;

  private long transactions;

  /** The id and the last line of each transaction of a segment. A line points to the one before. */
  private record SegmentIndex(TextNumbering ids, PagedIntList lastLines) {}

  PartitionGatherer(InputLimits limits, int items, DiskSegments segments) {
    this.limits = limits;
    this.segments = segments;
    distinct = new int[items];
    lastSeen = new long[items];
  }

  void gather(KeyedRuns.Reader partition) {
    Map<Integer, SegmentIndex> bySegment = new TreeMap<>();
    PagedIntList items = new PagedIntList();
    PagedIntList previous = new PagedIntList();
    SegmentIndex current = null;
    int transaction = NONE;
    while (partition.hasNext()) {
      int next = partition.number();
      if (next == DiskLoader.NEXT_TRANSACTION) {
        current =
            bySegment.computeIfAbsent(
                partition.number(),
                key -> new SegmentIndex(new TextNumbering(limits), new PagedIntList()));
        transaction = current.ids().numberOf(partition.text());
        if (transaction == current.lastLines().size()) {
          current.lastLines().add(NONE);
        }
      } else {
        PagedIntList lastLines = Objects.requireNonNull(current).lastLines();
        previous.add(lastLines.get(transaction));
        lastLines.set(transaction, items.size());
        items.add(next - 1);
      }
    }
    bySegment.forEach((segment, index) -> passOn(segment, index, items, previous));
  }

  private void passOn(int segment, SegmentIndex index, PagedIntList items, PagedIntList previous) {
    for (int transaction = 0; transaction < index.lastLines().size(); transaction++) {
      transactions++;
      int size = 0;
      for (int line = index.lastLines().get(transaction); line != NONE; line = previous.get(line)) {
        int item = items.get(line);
        if (lastSeen[item] != transactions) {
          lastSeen[item] = transactions;
          distinct[size++] = item;
        }
      }
      limits.checkTransaction(size);
      segments.add(segment, index.ids().texts().get(transaction), distinct, size);
    }
  }
}
