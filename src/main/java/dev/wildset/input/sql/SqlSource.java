package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.input.sql.OrderLineQuery.BAD_ONE_HOT_CELL;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.core.Budget;
import dev.wildset.db.Column;
import dev.wildset.db.Login;
import dev.wildset.db.Snapshot;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.FilteringSink;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Labels;
import dev.wildset.input.Layout;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.LayoutInference;
import dev.wildset.input.table.ListSyntax;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.SampleWarnings;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** A table or query, read from one read-only snapshot that lasts until this is closed. */
public final class SqlSource implements OrderLines {
  private final Source source;
  private final Snapshot snapshot;
  private final OrderLineQuery query;
  private final ItemFilter filter;
  private final ReadSummary reading;

  private SqlSource(Source source, Snapshot snapshot, Statement statement, Relation relation)
      throws SQLException {
    this.source = source;
    this.snapshot = snapshot;
    Source complete = complete(source, relation, statement);
    ColumnRoles roles = ColumnRoles.of(complete, relation.names());
    Optional<ListSyntax> lists = listSyntax(complete, relation, roles, statement);
    Map<Integer, double[]> cuts = cuts(complete, relation, roles, statement);
    SourceDialect dialect = snapshot.dialect();
    List<Column> named = namingColumns(relation, roles, cuts);
    query =
        new OrderLineQuery(
            dialect,
            relation,
            roles,
            lists,
            cuts,
            named.isEmpty() ? Map.of() : dialect.spellings(statement, relation.sql(), named),
            dialect.hasNoBreakSpace(statement));
    filter = ItemFilter.of(source);
    String inferred = complete.equals(source) ? "" : ", inferred";
    ReadSummary plain = ReadSummary.of(source.name() + ": " + roles.describe() + inferred);
    ReadSummary sampled =
        SampleWarnings.needSample(roles)
            ? SampleWarnings.add(plain, roles, relation.sample(statement))
            : plain;
    reading = query.warnOfQuantities(statement, sampled);
  }

  /**
   * Begins the snapshot and resolves the source's names. The connection must have no transaction
   * open. It stays the caller's, who gets it back as it was on {@link #close}.
   */
  public static SqlSource open(Connection connection, Source source, Budget budget) {
    return open(beginSnapshot(connection, false, source.name()), source, budget);
  }

  /** As {@link #open(Connection, Source, Budget)}, but the connection is closed with the source. */
  public static SqlSource openOwning(Connection connection, Source source, Budget budget) {
    return open(beginSnapshot(connection, true, source.name()), source, budget);
  }

  /** A snapshot whose failures are explained as those of the source with this name. */
  static Snapshot beginSnapshot(Connection connection, boolean ownsConnection, String sourceName) {
    return new Snapshot(connection, ownsConnection, e -> explain(e, sourceName));
  }

  private static SqlSource open(Snapshot snapshot, Source source, Budget budget) {
    try {
      return Relation.open(
          snapshot,
          source,
          budget,
          (statement, relation) -> new SqlSource(source, snapshot, statement, relation));
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }

  /**
   * The source as a query for order lines, which stays good after {@link #close}. Its columns are
   * text: {@code "tid"}, null on a line to be left out and reported; {@code "item"}, null on a line
   * that only says that its transaction exists; and {@code "grp"} if the source is grouped. Lines
   * may be repeated. It has no bind values, and any {@code ?} or brace in it is the user's.
   */
  public String sql() {
    return query.sql(filter);
  }

  /** On PostgreSQL, what {@code set transaction snapshot} takes to see what this source sees. */
  public Optional<String> exportSnapshot() {
    return snapshot.export();
  }

  /** This source for about so many other processes to read, if they can join its snapshot. */
  public Optional<SharedSource> share(Login login, int readers, Budget budget) {
    List<String> slices = snapshot.run(budget, statement -> slices(statement, readers));
    return exportSnapshot()
        .map(
            name ->
                new SharedSource(
                    source.name(),
                    login,
                    name,
                    slices.isEmpty() ? List.of(sql()) : slices,
                    slices.isEmpty() || !query.roles().tid().isEmpty(),
                    source.isGrouped()));
  }

  private List<String> slices(Statement statement, int readers) throws SQLException {
    List<String> queries = new ArrayList<>();
    if (source.has(Option.TABLE) && query.readsRowsAlone()) {
      SourceDialect dialect = query.dialect();
      String table = TableLookup.find(statement, dialect, source.get(Option.TABLE).orElseThrow());
      for (String slice : dialect.slices(statement, table, readers)) {
        queries.add(query.on(Relation.of(statement, dialect, source, slice)).sql(filter));
      }
    }
    return queries;
  }

  /** Throws unless what a connection has read in the exported snapshot was one committed state. */
  public void verify(Connection reader) throws SQLException {
    snapshot.verify(reader);
  }

  /** The message for a failure of a statement that is built on {@link #sql}. */
  public WildsetException explain(SQLException failure) {
    return explain(failure, source.name());
  }

  private static WildsetException explain(SQLException failure, String sourceName) {
    String reason = SqlErrors.detailedReason(failure);
    int end = reason.indexOf(BAD_ONE_HOT_CELL);
    if (end < 0) {
      return SqlErrors.explainRead(failure, sourceName);
    }
    String cell = reason.substring(reason.indexOf("column "), end) + BAD_ONE_HOT_CELL;
    String advice = "Mend the value, or leave the column out with --skip-columns.";
    return badInput(failure, "%s: %s. %s", sourceName, cell, advice);
  }

  /** How the source is read, before anything is known of its rows. */
  public ReadSummary reading() {
    return reading;
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    // Items are filtered here and not in SQL, so that a name that never occurs can be reported.
    ItemFilter choice = new ItemFilter(false, filter.excluded(), filter.only(), Set.of());
    String everyItem =
        query.sql(new ItemFilter(filter.folds(), Set.of(), Set.of(), filter.missing()));
    FilteringSink filtering = new FilteringSink(choice, sink);
    LineReader lines = new LineReader(choice.changesNothing() ? sink : filtering, budget);
    try {
      return snapshot.run(
          budget,
          statement -> {
            int columns = query.roles().group().isPresent() ? 3 : 2;
            query.relation().stream(statement, everyItem, columns, lines::accept);
            return filtering.warnOfUnmatchedNames(reading.warnOfRowsWithoutId(lines.withoutId));
          });
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }

  @Override
  public void readLabels(Labels labels, Budget budget) {
    try {
      snapshot.run(
          budget,
          statement -> {
            query.relation().stream(
                statement, query.labels(filter), 4, row -> addLabel(row, labels));
            return labels;
          });
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }

  private static void addLabel(CharSlice[] row, Labels labels) {
    labels.add(row[0].toString(), row[1].toString(), row[2], Long.parseLong(row[3].toString()));
  }

  @Override
  public String fingerprint(Budget budget) {
    List<Column> used = query.roles().used().mapToObj(query.relation().columns()::get).toList();
    String rows =
        snapshot.run(
            budget,
            statement -> query.dialect().fingerprint(statement, query.relation().sql(), used));
    // The query is hashed too, since a renamed column changes the items and none of the values.
    return UUID.nameUUIDFromBytes((sql() + rows).getBytes(UTF_8)).toString();
  }

  @Override
  public void close() {
    snapshot.close();
  }

  /** The columns whose values become ids, groups or items, except plain whole numbers. */
  private static List<Column> namingColumns(
      Relation relation, ColumnRoles roles, Map<Integer, double[]> cuts) {
    Stream<Integer> items = roles.layout() == Layout.ONE_HOT ? Stream.of() : roles.items().stream();
    return Stream.of(roles.tid().stream(), roles.group().stream().boxed(), items)
        .flatMap(columns -> columns)
        .filter(column -> !cuts.containsKey(column))
        .map(relation.columns()::get)
        .filter(column -> column.type() != Column.Type.INTEGER)
        .toList();
  }

  private static Source complete(Source source, Relation relation, Statement statement)
      throws SQLException {
    if (source.has(Option.ITEM) || source.has(Option.ITEMS)) {
      return source;
    }
    List<Column> arrays =
        relation.columns().stream().filter(column -> column.type() == Column.Type.ARRAY).toList();
    if (arrays.size() == 1
        && (source.layout().isEmpty() || source.isBaskets())
        && Stream.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS).noneMatch(source::has)) {
      return source.with(Option.ITEMS, arrays.get(0).name());
    }
    RowSample sample = relation.sample(statement);
    return LayoutInference.complete(source, sample, choice -> sample);
  }

  private static Optional<ListSyntax> listSyntax(
      Source source, Relation relation, ColumnRoles roles, Statement statement)
      throws SQLException {
    if (!source.has(Option.ITEM) && !roles.isList()) {
      return Optional.empty();
    }
    Column column = relation.columns().get(roles.items().get(0));
    if (column.type() == Column.Type.ARRAY && !roles.isList()) {
      throw badInput(
          "Column %s of %s holds arrays. Read their members as items with %s.",
          column.name(), source.name(), ShellFlags.of(Option.ITEMS, column.name()));
    }
    if (!roles.isList() || Set.of(Column.Type.ARRAY, Column.Type.JSON).contains(column.type())) {
      return Optional.empty();
    }
    RowSample sample = relation.sample(statement);
    ListSyntax lists = ListSyntax.of(source, sample.column(roles.items().get(0)));
    if (lists.isBracketed() && !source.has(Option.ITEM_SEPARATOR)) {
      throw badInput(
          "Column %s of %s holds lists in brackets, but as plain text. Make it an array in a"
              + " --query, or give --item-separator if the brackets are part of the names.",
          column.name(), source.name());
    }
    return Optional.of(lists);
  }

  private static Map<Integer, double[]> cuts(
      Source source, Relation relation, ColumnRoles roles, Statement statement)
      throws SQLException {
    Map<Integer, double[]> cuts = new HashMap<>();
    for (var request : roles.bins(source).entrySet()) {
      Column column = relation.columns().get(request.getKey());
      if (column.isNumeric()) {
        double[] ends = relation.cuts(statement, column, request.getValue());
        if (ends.length > 0) {
          cuts.put(request.getKey(), ends);
        }
      } else if (request.getValue().column().isPresent()) {
        throw badInput(
            "--bins needs numbers, but column %s of %s has another type. Cast it in a --query.",
            column.name(), source.name());
      }
    }
    return cuts;
  }

  /** Hands the query's rows to a sink. */
  private static final class LineReader {
    private final TransactionSink sink;
    private final Budget budget;
    private long count;
    private long withoutId;

    LineReader(TransactionSink sink, Budget budget) {
      this.sink = sink;
      this.budget = budget;
    }

    void accept(CharSlice[] values) {
      if (++count % 4096 == 0) {
        budget.check();
      }
      if (values[0].isEmpty()) {
        withoutId++;
        return;
      }
      sink.transaction(values.length > 2 ? values[2] : null, values[0]);
      if (!values[1].isEmpty()) {
        sink.item(values[1]);
      }
    }
  }
}
