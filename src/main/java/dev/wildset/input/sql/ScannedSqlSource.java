package dev.wildset.input.sql;

import dev.wildset.core.Budget;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Snapshot;
import dev.wildset.db.plain.PlainSnapshot;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.FilteringSink;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Labels;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.TableReader;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.sql.Connection;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table or query whose rows become transactions in Java, as those of a file do. The database only
 * filters them. They come from one snapshot, which lasts until this is closed.
 */
public final class ScannedSqlSource implements OrderLines {
  private final Source source;
  private final Runnable closeSnapshot;
  private final TableReader reader;

  /** Known once the transactions have been read to the end. */
  private @Nullable String checksum;

  /** Known once the labels have been read. */
  private @Nullable String labelChecksum;

  private ScannedSqlSource(
      Source source, Supplier<RowScanner> rows, Runnable closeSnapshot, Budget budget) {
    this.source = source;
    this.closeSnapshot = closeSnapshot;
    labelChecksum = source.has(Option.LABEL) ? null : "";
    try {
      reader = new TableReader(source, rows.get(), budget);
    } catch (RuntimeException e) {
      closeSnapshot.run();
      throw e instanceof BadDataException bad ? bad.at(source.name()) : e;
    }
  }

  /** Opens a source in a database that has no dialect. The connection is closed with it. */
  public static ScannedSqlSource open(Connection connection, Source source, Budget budget) {
    PlainSnapshot snapshot = new PlainSnapshot(connection, source.name(), budget);
    return new ScannedSqlSource(
        source, () -> new PlainRows(snapshot, source, budget), snapshot::close, budget);
  }

  /**
   * Opens a source in a database that has a dialect, if its items are a field of JSON objects. Then
   * the connection is closed with it; otherwise it is left as it was.
   */
  public static Optional<OrderLines> openIfItemsAreFields(
      Connection connection, Source source, Budget budget) {
    String items = source.get(Option.ITEMS).orElse("");
    if (!source.mayNameField() || items.startsWith("\"")) {
      return Optional.empty();
    }
    Snapshot snapshot = SqlSource.beginSnapshot(connection, false, source.name());
    Runnable close =
        () -> {
          snapshot.close();
          Jdbc.closeQuietly(connection);
        };
    Relation relation;
    try {
      relation = Relation.open(snapshot, source, budget, (statement, found) -> found);
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
    if (relation.names().names().stream()
        .map(ItemFilter::fold)
        .anyMatch(ItemFilter.fold(items)::equals)) {
      snapshot.close();
      return Optional.empty();
    }
    return Optional.of(
        new ScannedSqlSource(
            source, () -> new DialectRows(snapshot, relation, source), close, budget));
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
    ChecksumSink summing = new ChecksumSink(null);
    labels
        .commonest()
        .forEach(
            (segment, byItem) ->
                byItem.forEach(
                    (item, label) -> {
                      summing.transaction(CharSlice.of(segment), CharSlice.of(item));
                      summing.item(CharSlice.of(label));
                    }));
    labelChecksum = "/" + summing.checksum();
  }

  @Override
  public String fingerprint(Budget budget) {
    if (checksum == null) {
      ChecksumSink summing = new ChecksumSink(null);
      FilteringSink.read(reader, source, summing, budget);
      checksum = summing.checksum();
    }
    if (labelChecksum == null) {
      readLabels(new Labels(source), budget);
    }
    return checksum + labelChecksum;
  }

  @Override
  public boolean fingerprintsWhileReading() {
    return true;
  }

  @Override
  public void close() {
    closeSnapshot.run();
  }
}
