package dev.wildset.input;

import dev.wildset.core.Budget;
import org.jspecify.annotations.Nullable;

/**
 * An open source of any layout, whose transactions come with the item filters applied. It can be
 * read more than once, by one thread at a time.
 */
public interface OrderLines extends TransactionReader, AutoCloseable {
  /** Receives order lines as text. */
  @FunctionalInterface
  interface Consumer {
    /**
     * Takes one line. Lines of a transaction need not be adjacent, and may be repeated.
     *
     * @param group the value of the {@code --group-by} column, if there is one
     * @param item null on a line that only says that the transaction exists
     */
    void accept(@Nullable String group, String tid, @Nullable String item);
  }

  /** What was opened. */
  Source source();

  /** A short text that changes whenever the transactions do. It costs one scan. */
  String fingerprint(Budget budget);

  /** Whether the fingerprint costs no scan once all has been read, even after {@link #close}. */
  default boolean fingerprintsWhileReading() {
    return false;
  }

  /** Counts the labels of a source that has {@code --label}. It costs one scan. */
  void readLabels(Labels labels, Budget budget);

  /** Streams everything as text, in constant memory, with the item filters applied. */
  default ReadSummary forEach(Budget budget, Consumer consumer) {
    OrderLineEmitter lines = new OrderLineEmitter(InputLimits.of(source()), consumer);
    ReadSummary summary = read(lines, budget);
    lines.finish();
    return summary;
  }

  @Override
  void close();
}
