package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
import java.util.function.UnaryOperator;

/** Reads FIMI, in which each line is a transaction and its words are the items. */
public record FimiReader(InputFile input) implements TransactionReader {
  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    String format = input.source().name() + ": FIMI (a transaction a line)";
    return LineScanner.scan(input, format, budget, wordSplitter(sink, word -> word));
  }

  /** Makes a transaction of each line that has a word, with the item that each word stands for. */
  static LineScanner.Handler wordSplitter(TransactionSink sink, UnaryOperator<CharSlice> itemOf) {
    CharSlice word = new CharSlice();
    return (chars, from, to, number) -> {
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
    };
  }
}
