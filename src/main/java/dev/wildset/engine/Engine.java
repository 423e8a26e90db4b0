package dev.wildset.engine;

import dev.wildset.input.ReadSummary;
import java.util.List;

/** An engine that has read one source. Closing it frees all that it holds. */
public interface Engine extends AutoCloseable {
  /** The values of {@code --group-by} in code-point order, or else the one name "". */
  List<String> segments();

  /** The number of transactions in a segment, which is known without opening it. */
  int size(String segment);

  /** Makes a segment ready to be mined. The caller closes it before opening the next. */
  Transactions open(String segment);

  /** How the source was read. Mining can add warnings, so ask after the last segment. */
  ReadSummary reading();

  /** The number of SQL statements sent, not counting transaction control. */
  long statements();

  /** Whether the source must stay open, because what was read may be lost and read again. */
  default boolean mayReadAgain() {
    return false;
  }

  @Override
  default void close() {}
}
