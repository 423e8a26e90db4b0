package dev.wildset.input;

import dev.wildset.core.Budget;

/** The settled way to read one file. */
public interface TransactionReader {
  /** Streams the transactions from the start. */
  ReadSummary read(TransactionSink sink, Budget budget);
}
