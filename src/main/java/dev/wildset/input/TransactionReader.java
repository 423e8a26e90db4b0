package dev.wildset.input;

import dev.wildset.core.Budget;

/** Reads transactions in a format and a layout that have already been chosen. */
public interface TransactionReader {
  /** Streams all transactions from the start, in constant memory. */
  ReadSummary read(TransactionSink sink, Budget budget);
}
