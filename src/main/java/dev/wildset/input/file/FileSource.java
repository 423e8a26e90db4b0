package dev.wildset.input.file;

import static dev.wildset.base.Failures.failed;

import dev.wildset.base.Budget;
import dev.wildset.input.BadData;
import dev.wildset.input.Filtering;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Reading;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import java.io.InputStream;

/** A file or standard input, in any format. */
public final class FileSource implements OrderLines {
  private final Contents contents;
  private final FileFormat format;

  private FileSource(Contents contents, FileFormat format) {
    this.contents = contents;
    this.format = format;
  }

  /** Opens the file and settles how it is read. Standard input stays open, and the caller's. */
  public static FileSource open(Source source, InputStream standardInput, Budget budget) {
    return open(source, standardInput, budget, false);
  }

  static FileSource open(
      Source source, InputStream standardInput, Budget budget, boolean holdsSets) {
    Contents contents = Contents.open(source, standardInput, budget);
    try {
      return new FileSource(
          contents, holdsSets ? SetFormat.of(contents, budget) : Formats.of(contents, budget));
    } catch (RuntimeException e) {
      contents.close();
      throw e instanceof BadData bad ? bad.at(source.name()) : e;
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
  public Reading read(TransactionSink sink, Budget budget) {
    ItemFilter filter = ItemFilter.of(source());
    if (filter.isIdle()) {
      return format.read(sink, budget);
    }
    Filtering filtering = new Filtering(filter, sink);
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
