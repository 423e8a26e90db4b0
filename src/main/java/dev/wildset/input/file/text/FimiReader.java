package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;

/** A transaction a line, whose items are the words between blanks. */
public final class FimiReader implements TransactionReader {
  private final InputFile contents;

  public FimiReader(InputFile contents) {
    this.contents = contents;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    return LineScanner.scan(
        contents,
        contents.source().name() + ": FIMI (a transaction a line)",
        budget,
        new Words(sink));
  }

  /** Makes a transaction of each line that has a word. */
  static final class Words implements LineScanner.Handler {
    private final TransactionSink sink;
    private final CharSlice word = new CharSlice();

    Words(TransactionSink sink) {
      this.sink = sink;
    }

    @Override
    public boolean line(char[] chars, int from, int to, long number) {
      boolean isStarted = false;
      for (int at = from; at < to; at++) {
        int start = at;
        while (at < to && !CharSlice.isSpace(chars[at])) {
          at++;
        }
        if (at > start) {
          if (!isStarted) {
            sink.transaction(null, null);
            isStarted = true;
          }
          sink.item(word.set(chars, start, at));
        }
      }
      return true;
    }
  }
}
