package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.FilteringSink;
import dev.wildset.input.Labels;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.options.Option;
import java.io.InputStream;

/** A file or standard input, in any format. */
public record FileSource(InputFile input, TransactionReader reader) implements OrderLines {
  /** Opens the file and detects its format. Standard input is never closed. */
  public static FileSource open(Source source, InputStream standardInput, Budget budget) {
    return open(source, standardInput, budget, false);
  }

  static FileSource open(
      Source source, InputStream standardInput, Budget budget, boolean holdsSets) {
    InputFile input = new InputFile(source, standardInput);
    try {
      input.detectContainer(budget);
      TransactionReader reader =
          holdsSets ? SetFile.readerFor(input, budget) : FormatDetector.readerFor(input, budget);
      if (source.has(Option.WHERE) && !(reader instanceof TableReader)) {
        throw badInput(
            "--where needs columns, but %s holds a transaction a line. Choose items with --only"
                + " or --exclude.",
            source.name());
      }
      return new FileSource(input, reader);
    } catch (RuntimeException e) {
      input.close();
      throw e instanceof BadDataException bad ? bad.at(source.name()) : e;
    }
  }

  @Override
  public Source source() {
    return input.source();
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    return FilteringSink.read(reader, source(), sink, budget);
  }

  @Override
  public void readLabels(Labels labels, Budget budget) {
    // --label needs --item, so the file has columns.
    ((TableReader) reader).readLabels(labels, budget);
  }

  @Override
  public String fingerprint(Budget budget) {
    return input.fingerprint(budget);
  }

  @Override
  public void close() {
    input.close();
  }
}
