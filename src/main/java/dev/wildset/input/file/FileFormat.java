package dev.wildset.input.file;

import dev.wildset.base.Budget;
import dev.wildset.input.Reading;
import dev.wildset.input.TransactionSink;

/** The settled way to read one file. */
interface FileFormat {
  /** Streams the transactions from the start. */
  Reading read(TransactionSink sink, Budget budget);
}
