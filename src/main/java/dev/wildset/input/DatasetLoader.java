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
  /** Keeps every count of lines, runs and pooled bytes within an int. */
  private static final long MOST_BYTES = 4_000_000_000L;

  /** How much work, in lines and characters, is done between two looks at the memory. */
  private static final int WORK_BETWEEN_CHECKS = 1 << 18;

  private final InputLimits limits;
  private final long maxBytes;
  private final boolean splitsGroups;
  private final TextNumbering groups;
  private final List<DatasetBuilder> builders = new ArrayList<>();
  private DatasetBuilder current;
  private int position;
  private long work;

  private DatasetLoader(Source source, long maxBytes, boolean splitsGroups) {
    this.limits = InputLimits.of(source);
    this.maxBytes = Math.min(maxBytes, MOST_BYTES);
    this.splitsGroups = splitsGroups;
    groups = new TextNumbering(limits);
    current = new DatasetBuilder(limits);
    builders.add(current);
  }

  /** The whole source as one dataset; refused if it needs most of the heap. */
  public static Dataset load(OrderLines lines, Budget budget) {
    return tryLoad(lines, mostOfTheHeap(), budget).orElseThrow(() -> tooLarge(lines));
  }

  /** The whole source as one dataset, or nothing as soon as loading needs more than the bytes. */
  public static Optional<Dataset> tryLoad(OrderLines lines, long maxBytes, Budget budget) {
    return new DatasetLoader(lines.source(), maxBytes, false)
        .read(lines, budget)
        .map(datasets -> datasets.get(0));
  }

  /** A dataset for each value of the {@code --group-by} column, all from one reading. */
  public static SortedMap<String, Dataset> loadGroups(OrderLines lines, Budget budget) {
    return tryLoadGroups(lines, mostOfTheHeap(), budget).orElseThrow(() -> tooLarge(lines));
  }

  /** As {@link #loadGroups}, or nothing as soon as loading needs more than the bytes. */
  public static Optional<SortedMap<String, Dataset>> tryLoadGroups(
      OrderLines lines, long maxBytes, Budget budget) {
    DatasetLoader loader = new DatasetLoader(lines.source(), maxBytes, true);
    return loader.read(lines, budget).map(loader::byGroup);
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    if (splitsGroups && group != null) {
      int number = groups.number(group);
      if (number == builders.size()) {
        builders.add(new DatasetBuilder(limits));
      }
      current = builders.get(number);
    }
    if (id == null) {
      current.transaction(++position);
      worked(1);
    } else {
      current.transaction(id);
      worked(id.length());
    }
  }

  @Override
  public void item(CharSlice name) {
    current.item(name);
    // Memory is checked between transactions, so that one past its own limit is refused as such.
    work += name.length();
  }

  private Optional<List<Dataset>> read(OrderLines lines, Budget budget) {
    try {
      ReadSummary reading = lines.read(this, budget);
      checkMemory();
      return Optional.of(builders.stream().map(builder -> builder.build(reading, budget)).toList());
    } catch (TooLarge e) {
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

  private void worked(int amount) {
    work += amount;
    if (work > WORK_BETWEEN_CHECKS) {
      work = 0;
      checkMemory();
    }
  }

  private void checkMemory() {
    long bytes = groups.peakBytes();
    for (DatasetBuilder builder : builders) {
      bytes += builder.peakBytes();
    }
    if (bytes > maxBytes) {
      throw new TooLarge();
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

  /** Unwinds the reader once the data has outgrown its allowance. */
  private static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
