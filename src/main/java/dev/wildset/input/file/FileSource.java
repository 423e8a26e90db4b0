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
public final class FileSource implements OrderLines {
  private final InputFile contents;
  private final TransactionReader format;

  private FileSource(InputFile contents, TransactionReader format) {
    this.contents = contents;
    this.format = format;
  }

  /** Opens the file and settles how it is read. Standard input stays open, and the caller's. */
  public static FileSource open(Source source, InputStream standardInput, Budget budget) {
    return open(source, standardInput, budget, false);
  }

  static FileSource open(
      Source source, InputStream standardInput, Budget budget, boolean holdsSets) {
    InputFile contents = InputFile.open(source, standardInput, budget);
    try {
      return new FileSource(
          contents,
          holdsSets ? SetReader.of(contents, budget) : FormatDetector.of(contents, budget));
    } catch (RuntimeException e) {
      contents.close();
      throw e instanceof BadDataException bad ? bad.at(source.name()) : e;
    } catch (NoClassDefFoundError e) {
      contents.close();
      throw failed(
          e, "Reading %s needs org.dhatim:fastexcel-reader on the class path.", source.name());
    }
  }

  @Override
  public Source source() {
    return contents.source();
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    ItemFilter filter = ItemFilter.of(source());
    if (filter.isIdle()) {
      return format.read(sink, budget);
    }
    FilteringSink filtering = new FilteringSink(filter, sink);
    return filtering.withUnseen(format.read(filtering, budget));
  }

  @Override
  public String fingerprint(Budget budget) {
    return contents.fingerprint(budget);
  }

  @Override
  public void close() {
    contents.close();
  }
}
