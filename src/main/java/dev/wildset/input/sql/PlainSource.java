package dev.wildset.input.sql;

import dev.wildset.core.Budget;
import dev.wildset.db.plain.PlainSnapshot;
import dev.wildset.input.BadDataException;
import dev.wildset.input.FilteringSink;
import dev.wildset.input.Labels;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.TableReader;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/**
 * A table or query in a database that has no dialect, read from one snapshot that lasts until this
 * is closed. The database only filters the rows; they become transactions as those of a file do.
 */
public final class PlainSource implements OrderLines {
  private final Source source;
  private final PlainSnapshot snapshot;
  private final TableReader reader;

  /** Known once the transactions have been read to the end. */
  private @Nullable String checksum;

  /** Begins the snapshot and resolves the source's names. The connection is closed with this. */
  public PlainSource(Connection connection, Source source, Budget budget) {
    this.source = source;
    snapshot = new PlainSnapshot(connection, source.name(), budget);
    try {
      reader = new TableReader(source, new PlainRows(snapshot, source, budget), budget);
    } catch (RuntimeException e) {
      snapshot.close();
      throw e instanceof BadDataException bad ? bad.at(source.name()) : e;
    }
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    ChecksumSink summing = new ChecksumSink(sink);
    ReadSummary summary = FilteringSink.read(reader, source, summing, budget);
    checksum = summing.checksum();
    return summary;
  }

  @Override
  public void readLabels(Labels labels, Budget budget) {
    reader.readLabels(labels, budget);
  }

  @Override
  public String fingerprint(Budget budget) {
    if (checksum == null) {
      ChecksumSink summing = new ChecksumSink(null);
      FilteringSink.read(reader, source, summing, budget);
      checksum = summing.checksum();
    }
    return checksum;
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
