package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Labels;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.LabelReader;
import dev.wildset.input.table.LayoutInference;
import dev.wildset.input.table.ListSyntax;
import dev.wildset.input.table.ObjectArrayFinder;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowReader;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.SampleWarnings;
import dev.wildset.options.Option;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the transactions of rows and columns, in any layout. A row passes through {@link DataRows},
 * {@link WhereFilter} and {@link NetQuantities}, and then a {@link RowReader} takes its items.
 */
public final class TableReader implements TransactionReader {
  private final Source source;
  private final ColumnRoles roles;
  private final DataRows data;
  private final @Nullable ListSyntax listSyntax;
  private final @Nullable WhereFilter where;
  private final @Nullable NetQuantities quantities;
  private final Map<Integer, UnaryOperator<String>> binnerByColumn = new HashMap<>();
  private final ReadSummary summary;

  /** Rows whose start is known, with the options that apply to them. */
  private record Table(Source source, RowScanner rows, FirstRows first, TableStart start) {
    /**
     * The rows as they are, or as {@link ObjectArrayRows} if the items lie in arrays of objects.
     */
    static Table of(Source source, RowScanner rows, Budget budget) {
      Table table = sampled(source, rows, budget);
      ObjectArrayFinder lists = new ObjectArrayFinder(source, table.start.sample());
      if (source.has(Option.ITEM) && rows.kind() == RowScanner.Kind.DECLARED) {
        lists.refuseArraysAsNames();
      }
      List<ObjectArrayFinder.Field> fields = lists.chosenFields();
      if (fields.isEmpty()) {
        return table;
      }
      ObjectArrayRows lines = new ObjectArrayRows(source, rows, table.start, fields);
      return sampled(lines.source(), lines, budget);
    }

    private static Table sampled(Source source, RowScanner rows, Budget budget) {
      FirstRows first = new FirstRows(rows, source, budget);
      if (source.layout().isEmpty() && first.mayBeTruncated()) {
        throw badInput(
            "%s has too many columns for its layout to be inferred. Add --layout baskets, one-hot"
                + " or categorical.",
            source.name());
      }
      return new Table(source, rows, first, TableStart.find(source, first));
    }
  }

  /** Settles the layout. Each of --where, --quantity and --bins scans the rows to do so. */
  public TableReader(Source given, RowScanner rows, Budget budget) {
    this(Table.of(given, rows, budget), budget);
  }

  private TableReader(Table table, Budget budget) {
    Source given = table.source();
    FirstRows first = table.first();
    TableStart start = table.start();
    RowSample sample = start.sample();
    source =
        LayoutInference.complete(given, sample, choice -> TableStart.find(choice, first).sample());
    roles = ColumnRoles.of(source, sample.columns());
    listSyntax = ListSyntax.of(source, roles, sample);
    data = new DataRows(source, table.rows(), start, roles);
    // A database applies the condition itself.
    where = source.isFile() && source.has(Option.WHERE) ? new WhereFilter(data) : null;

    String counts = listSyntax != null && listSyntax.hasCounts() ? ", without counts like 2 x" : "";
    String reading = roles.describe() + counts + (source.equals(given) ? "" : ", inferred");
    ReadSummary warned = SampleWarnings.add(start.describe(source, reading, first), roles, sample);
    if (where != null) {
      warned = where.prepare(consumer -> data.scan(budget, usedColumns()::get, consumer), warned);
    }
    DataRows.Scan passing = consumer -> scanPassingRows(budget, usedColumns(), consumer);
    quantities = roles.quantity().isPresent() ? new NetQuantities(data, passing) : null;
    warned = quantities == null ? warned : quantities.addWarnings(warned);
    summary =
        source.has(Option.BINS) ? ColumnBinner.fill(binnerByColumn, data, passing, warned) : warned;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    RowReader reader = new RowReader(roles, listSyntax, binnerByColumn, sink);
    BitSet columns = usedColumns();
    roles.likelyQuantity().ifPresent(columns::set);
    return reader.addWarnings(summary.and(scanKeptRows(budget, columns, reader::read)), source);
  }

  /** Counts the labels on all rows that pass {@code --where}, whatever their quantity. */
  public void readLabels(Labels labels, Budget budget) {
    LabelReader reader = new LabelReader(roles, ItemFilter.of(source), labels);
    scanPassingRows(budget, usedColumns(), reader::read);
  }

  /** The columns on which the result depends. A scanner may leave the others empty. */
  public BitSet usedColumns() {
    BitSet used = new BitSet();
    roles.used().forEach(used::set);
    if (where != null) {
      where.columns().forEach(used::set);
    }
    return used;
  }

  private ReadSummary scanKeptRows(Budget budget, BitSet columns, Consumer<RowCells> consumer) {
    NetQuantities net = quantities;
    return scanPassingRows(
        budget,
        columns,
        row -> {
          if (net == null || net.keeps(row)) {
            consumer.accept(row);
          }
        });
  }

  private ReadSummary scanPassingRows(Budget budget, BitSet columns, Consumer<RowCells> consumer) {
    DataRows.Scan all = each -> data.scan(budget, columns::get, each);
    return where == null ? all.forEach(consumer) : where.filter(all, consumer);
  }
}
