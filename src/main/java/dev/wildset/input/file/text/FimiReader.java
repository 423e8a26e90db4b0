package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
import java.util.function.UnaryOperator;

/** Reads FIMI, in which each line is a transaction and its words are the items. */
public final class FimiReader implements TransactionReader {
  private final InputFile input;

  public FimiReader(InputFile input) {
    this.input = input;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    String format = input.source().name() + ": FIMI (a transaction a line)";
    return LineScanner.scan(
        input, format, budget, new WordSplitter(sink, word -> word, new CharSlice()));
  }

  /** Makes a transaction of each line that has a word, with the item that each word stands for. */
  record WordSplitter(TransactionSink sink, UnaryOperator<CharSlice> itemOf, CharSlice word)
      implements LineScanner.Handler {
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
          sink.item(itemOf.apply(word.set(chars, start, at)));
        }
      }
      return true;
    }
  }
}
