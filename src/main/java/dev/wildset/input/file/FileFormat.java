package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionSink;

/** The settled way to read one file. */
interface FileFormat {
  /** Streams the transactions from the start. */
  ReadSummary read(TransactionSink sink, Budget budget);
}
