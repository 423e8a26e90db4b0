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
  }

  /** The whole source as one dataset; refused if it needs most of the heap. */
  public static Dataset load(OrderLines lines, Budget budget) {
    return tryLoad(lines, mostOfTheHeap(), budget).orElseThrow(() -> tooLarge(lines));
  }

  /** The whole source as one dataset, or empty as soon as loading exceeds {@code maxBytes}. */
  public static Optional<Dataset> tryLoad(OrderLines lines, long maxBytes, Budget budget) {
    return new DatasetLoader(lines.source(), maxBytes, false)
        .read(lines, budget)
        .map(datasets -> datasets.get(0));
  }

  /** A dataset for each value of the {@code --group-by} column, all from one scan. */
  public static SortedMap<String, Dataset> loadGroups(OrderLines lines, Budget budget) {
    return tryLoadGroups(lines, mostOfTheHeap(), budget).orElseThrow(() -> tooLarge(lines));
  }

  /** As {@link #loadGroups}, or empty as soon as loading exceeds {@code maxBytes}. */
  public static Optional<SortedMap<String, Dataset>> tryLoadGroups(
      OrderLines lines, long maxBytes, Budget budget) {
    DatasetLoader loader = new DatasetLoader(lines.source(), maxBytes, true);
    return loader.read(lines, budget).map(loader::byGroup);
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
      addWork(1);
    } else {
      current.transaction(id);
      addWork(id.length());
    }
  }

  @Override
  public void item(CharSlice name) {
    current.item(name);
    // Memory is checked only between transactions, so that a huge one gets the more exact error.
    workSinceCheck += name.length();
  }

  private Optional<List<Dataset>> read(OrderLines lines, Budget budget) {
    try {
      ReadSummary summary = lines.read(this, budget);
      checkMemory();
      return Optional.of(builders.stream().map(builder -> builder.build(summary, budget)).toList());
    } catch (TooLargeException e) {
      return Optional.empty();
    } catch (BadDataException e) {
      throw e.at(lines.source().name());
    }
  }

  private SortedMap<String, Dataset> byGroup(List<Dataset> datasets) {
    SortedMap<String, Dataset> byGroup = new TreeMap<>(Names.ORDER);
    for (int group = 0; group < groups.texts().size(); group++) {
      byGroup.put(groups.texts().get(group), datasets.get(group));
    }
    return byGroup;
  }

  private void addWork(int amount) {
    workSinceCheck += amount;
    if (workSinceCheck > WORK_BETWEEN_CHECKS) {
      workSinceCheck = 0;
      checkMemory();
    }
  }

  private void checkMemory() {
    long bytes = builders.stream().mapToLong(DatasetBuilder::peakBytes).sum();
    if (bytes + groups.peakBytes() > maxBytes) {
      throw new TooLargeException();
    }
  }

  private static long mostOfTheHeap() {
    return Heap.share(5) * 3;
  }

  private static WildsetException tooLarge(OrderLines lines) {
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
