package dev.wildset.input.file;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.FilteringSink;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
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
      return new FileSource(
          input,
          holdsSets ? SetFile.readerFor(input, budget) : FormatDetector.readerFor(input, budget));
    } catch (RuntimeException e) {
      input.close();
      throw e instanceof BadDataException bad ? bad.at(source.name()) : e;
    } catch (NoClassDefFoundError e) {
      input.close();
      throw failed(
          e, "Reading %s needs org.dhatim:fastexcel-reader on the class path.", source.name());
    }
  }

  @Override
  public Source source() {
    return input.source();
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    ItemFilter filter = ItemFilter.of(source());
    if (filter.changesNothing()) {
      return reader.read(sink, budget);
    }
    FilteringSink filtering = new FilteringSink(filter, sink);
    return filtering.warnOfUnmatchedNames(reader.read(filtering, budget));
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
