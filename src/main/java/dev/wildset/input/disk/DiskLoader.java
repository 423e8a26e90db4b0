package dev.wildset.input.disk;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TextNumbering;
import dev.wildset.input.TransactionSink;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Deals the lines of a source into partitions on disk. A partition holds, for each run of adjacent
 * lines of a transaction, {@link #NEXT_TRANSACTION}, its segment and id, and its items plus one.
 */
public final class DiskLoader implements TransactionSink {
  static final int NEXT_TRANSACTION = 0;

  /** With 1,024 partitions, a heap of 256 MB gathers about 800 million lines. */
  private static final int PARTITION_BITS = 10;

  /** Gathering a partition takes up to this many times its bytes. */
  private static final int GATHERING_GROWTH = 16;

  /** The bytes that a name takes once it is a String and has its rank and count. */
  private static final int BYTES_PER_NAME = 120;

  private final InputLimits limits;
  private final long heap;
  private final KeyedRuns partitions;
  private final TextNumbering items;
  private final TextNumbering groups;
  private final CharSlice currentId = new CharSlice();
  private char[] currentChars = {};
  private int currentGroup = -1;
  private KeyedRuns.Stream current;
  private long position;
  private int names;

  private DiskLoader(InputLimits limits, long heap, KeyedRuns partitions) {
    this.limits = limits;
    this.heap = heap;
    this.partitions = partitions;
    items = new TextNumbering(limits);
    groups = new TextNumbering(limits);
    current = partitions.stream(0);
  }

  /**
   * Gathers the source in one scan. The result is empty if the names of the items or the lines of
   * one partition outgrow their share of the heap, or, with a warning, if the disk cannot be used.
   *
   * @param folder where the temporary files go
   */
  public static Optional<DiskSegments> tryLoad(
      OrderLines lines, long heap, Path folder, Budget budget) {
    try (KeyedRuns partitions = new KeyedRuns(folder, heap / 16)) {
      DiskLoader loader = new DiskLoader(InputLimits.of(lines.source()), heap, partitions);
      ReadSummary reading = lines.read(loader, budget);
      return Optional.of(loader.gather(lines, reading, folder, budget));
    } catch (TooLargeException e) {
      return Optional.empty();
    } catch (BadDataException e) {
      throw e.at(lines.source().name());
    } catch (WildsetException e) {
      if (!(e.getCause() instanceof TemporaryFile.Failure failure)) {
        throw e;
      }
      budget.warn(
          failure.getMessage() + " Without them, the run needs the database, which is slower.");
      return Optional.empty();
    }
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    int segment = group == null ? 0 : numberOf(groups, group);
    CharSlice name = id != null ? id : CharSlice.of(Long.toString(++position));
    if (segment == currentGroup && name.contentEquals(currentId)) {
      return;
    }
    limits.checkName(name);
    if (name.length() > currentChars.length) {
      currentChars = new char[2 * name.length()];
    }
    int hash = segment;
    for (int at = 0; at < name.length(); at++) {
      currentChars[at] = name.charAt(at);
      hash = (Integer.rotateLeft(hash, 5) ^ name.charAt(at)) * 0x9E3779B1;
    }
    currentId.set(currentChars, 0, name.length());
    currentGroup = segment;
    current = partitions.stream(hash >>> (Integer.SIZE - PARTITION_BITS));
    current.add(NEXT_TRANSACTION);
    current.add(segment);
    current.add(name);
  }

  @Override
  public void item(CharSlice name) {
    current.add(numberOf(items, name) + 1);
  }

  private int numberOf(TextNumbering numbering, CharSlice name) {
    int known = numbering.texts().size();
    int number = numbering.numberOf(name);
    if (number == known
        && (long) BYTES_PER_NAME * ++names + items.peakBytes() + groups.peakBytes() > heap / 4) {
      throw new TooLargeException();
    }
    return number;
  }

  private DiskSegments gather(OrderLines lines, ReadSummary reading, Path folder, Budget budget) {
    partitions.flush();
    if (!lines.source().isGrouped()) {
      groups.numberOf(CharSlice.of(""));
    }
    DiskSegments segments =
        new DiskSegments(lines.source(), reading, groups.texts(), items.texts(), heap, folder);
    try {
      PartitionGatherer gatherer = new PartitionGatherer(limits, items.texts().size(), segments);
      for (int key = 0; key < 1 << PARTITION_BITS; key++) {
        budget.check();
        budget.progress((double) key / (1 << PARTITION_BITS));
        KeyedRuns.Stream partition = partitions.stream(key);
        if (GATHERING_GROWTH * partition.bytes() > heap / 4) {
          throw new TooLargeException();
        }
        gatherer.gather(partition.read());
      }
      if (!segments.finish()) {
        throw new TooLargeException();
      }
      return segments;
    } catch (RuntimeException | Error e) {
      segments.close();
      throw e;
    }
  }

  /** Stops the reader once something outgrows its share of the heap. */
  private static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
