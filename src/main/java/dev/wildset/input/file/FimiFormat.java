package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionSink;

/** A transaction a line, whose items are the words between blanks. */
final class FimiFormat implements FileFormat {
  private final Contents contents;

  FimiFormat(Contents contents) {
    this.contents = contents;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    return LineCutter.scan(
        contents,
        contents.source().name() + ": FIMI (a transaction a line)",
        budget,
        new Words(sink));
  }

  /** Makes a transaction of each line that has a word. */
  static final class Words implements LineCutter.Handler {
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
