package dev.wildset.input;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.Names;
import dev.wildset.error.WildsetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a source into memory, and stops before the heap is full. */
public final class DatasetLoader implements TransactionSink {
  /** The bytes that data may take where it cannot be mined in a database. */
  public static final long MOST_OF_HEAP = Heap.share(5) * 3;

  /** Loading stops at this size in any heap, so that counts and offsets fit in an int. */
  static final long MAX_BYTES = 4_000_000_000L;

  /** The memory is checked each time this many lines and characters have been read. */
  private static final int WORK_BETWEEN_CHECKS = 1 << 18;

  private final InputLimits limits;
  private final long maxBytes;
  private final boolean splitsGroups;
  private final TextNumbering groups;
  private final List<DatasetBuilder> builders = new ArrayList<>();
  private DatasetBuilder current;
  private int position;
  private long workSinceCheck;

  private DatasetLoader(Source source, long maxBytes, boolean splitsGroups) {
    this.limits = InputLimits.of(source);
    this.maxBytes = Math.min(maxBytes, MAX_BYTES);
    this.splitsGroups = splitsGroups;
    groups = new TextNumbering(limits);
    current = new DatasetBuilder(limits);
    builders.add(current);
    if (!splitsGroups) {
      groups.numberOf(CharSlice.of(""));
    }
  }

  /** The whole source as one dataset; refused if it needs most of the heap. */
  public static Dataset load(OrderLines lines, Budget budget) {
    return load(lines, false, budget).values().iterator().next();
  }

  /**
   * A dataset for each value of the {@code --group-by} column, all from one scan. A source without
   * that column has one group, whose name is empty.
   */
  public static SortedMap<String, Dataset> loadGroups(OrderLines lines, Budget budget) {
    return load(lines, lines.source().isGrouped(), budget);
  }

  /** As {@link #loadGroups}, or empty as soon as loading exceeds {@code maxBytes}. */
  public static Optional<SortedMap<String, Dataset>> tryLoadGroups(
      OrderLines lines, long maxBytes, Budget budget) {
    Source source = lines.source();
    return new DatasetLoader(source, maxBytes, source.isGrouped()).read(lines, budget);
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    if (splitsGroups && group != null) {
      int number = groups.numberOf(group);
      if (number == builders.size()) {
        builders.add(new DatasetBuilder(limits));
      }
      current = builders.get(number);
    }
    if (id == null) {
      current.transaction(++position);
    } else {
      current.transaction(id);
    }
    workSinceCheck += id == null ? 1 : id.length();
    if (workSinceCheck > WORK_BETWEEN_CHECKS) {
      checkMemory();
    }
  }

  @Override
  public void item(CharSlice name) {
    current.item(name);
    // Memory is checked only between transactions, so that a huge one gets the more exact error.
    workSinceCheck += name.length();
  }

  private static SortedMap<String, Dataset> load(
      OrderLines lines, boolean splitsGroups, Budget budget) {
    return new DatasetLoader(lines.source(), MOST_OF_HEAP, splitsGroups)
        .read(lines, budget)
        .orElseThrow(() -> tooLarge(lines));
  }

  private Optional<SortedMap<String, Dataset>> read(OrderLines lines, Budget budget) {
    try {
      ReadSummary summary = lines.read(this, budget);
      checkMemory();
      SortedMap<String, Dataset> byGroup = new TreeMap<>(Names.ORDER);
      int maxItems = lines.source().maxBasketSize();
      for (int group = 0; group < groups.texts().size(); group++) {
        Dataset dataset = builders.get(group).build(summary, maxItems, budget);
        if (!splitsGroups || dataset.transactions().size() > 0) {
          byGroup.put(groups.texts().get(group), dataset);
        }
      }
      long dropped = builders.stream().mapToLong(DatasetBuilder::dropped).sum();
      byGroup.replaceAll(
          (name, data) -> data.with(data.reading().warnOfLargeBaskets(dropped, maxItems)));
      return Optional.of(byGroup);
    } catch (TooLargeException e) {
      return Optional.empty();
    } catch (BadDataException e) {
      throw e.at(lines.source().name());
    }
  }

  private void checkMemory() {
    workSinceCheck = 0;
    long bytes = builders.stream().mapToLong(DatasetBuilder::peakBytes).sum();
    if (bytes + groups.peakBytes() > maxBytes) {
      throw new TooLargeException();
    }
  }

  /** The failure of a source that does not fit. */
  public static WildsetException tooLarge(OrderLines lines) {
    return limit(
        "The transactions of %s do not fit in a heap of %,d MB. Give Java more, as with"
            + " JAVA_OPTS=-Xmx8g, or mine in the database with --engine tidlist.",
        lines.source().name(), Heap.megabytes());
  }

  /** Stops the reader once the data needs more than {@code maxBytes}. */
  private static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
