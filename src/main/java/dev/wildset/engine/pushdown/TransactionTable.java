package dev.wildset.engine.pushdown;

import static dev.wildset.engine.pushdown.WorkColumns.BASKET;
import static dev.wildset.engine.pushdown.WorkColumns.LINES;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_GROUP;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_ID;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_ITEM;
import static dev.wildset.engine.pushdown.WorkColumns.NAMES;
import static dev.wildset.engine.pushdown.WorkColumns.SEGMENT;
import static dev.wildset.engine.pushdown.WorkColumns.SOURCE_ID;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.countDistinct;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.max;
import static org.jooq.impl.DSL.min;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Names;
import dev.wildset.engine.pushdown.WorkDialect.Unnested;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlSource;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Table;
import org.jooq.impl.CustomQueryPart;

/**
 * A copy of the source with one numbered row for each transaction. Nothing else reads the source,
 * so all that follows works from one snapshot.
 */
final class TransactionTable {
  static final List<Field<?>> COLUMNS = List.of(BASKET, SEGMENT, SOURCE_ID, NAMES, LINES);

  /** From this many rows, a table is worth scanning once for each connection. */
  private static final int LARGE = 50_000;

  private static final String READING = "reading the source";
  private static final String GATHERING = "gathering order lines into transactions";

  /** The baskets of one value of {@code --group-by}, which are worked on a piece at a time. */
  record Segment(Table<?> table, int first, int transactions, int pieceLength) {
    int pieces() {
      return (int) (((long) transactions + pieceLength - 1) / pieceLength);
    }

    /** The number of transactions in a piece. */
    int length(int piece) {
      return Math.min(pieceLength, transactions - piece * pieceLength);
    }

    /** The rows of one piece. */
    Condition piece(int piece) {
      int from = first + piece * pieceLength;
      return BASKET.between(from, from + length(piece) - 1).and(SOURCE_ID.isNotNull());
    }

    /** A row's number within the segment. */
    Field<Integer> tid() {
      return BASKET.minus(first);
    }
  }

  private final WorkTables workTables;
  private final Table<?> table;
  private final SortedMap<String, Segment> segments = new TreeMap<>(Names.ORDER);
  private ReadSummary reading = new ReadSummary("", List.of());
  private long withoutId;
  private int longest;

  private TransactionTable(WorkTables workTables) {
    this.workTables = workTables;
    table = workTables.create("baskets", COLUMNS);
  }

  /** The baskets of a table or query in the result database, which never leave the server. */
  static TransactionTable read(WorkTables workTables, SqlSource source) {
    TransactionTable baskets = new TransactionTable(workTables);
    WorkDialect dialect = workTables.dialect();
    boolean isGrouped = source.source().isGrouped();
    // As a template, the user's question marks and braces would be taken for placeholders.
    Table<?> lines =
        table("({0}) source", CustomQueryPart.of(context -> context.sql(source.sql(), true)));
    String opening = source.exportSnapshot().map(PostgresGathering::joinSnapshot).orElse("");
    Consumer<List<Query>> read =
        queries -> workTables.statements().execute(READING, opening, queries, source::explain);
    int shares = workTables.statements().connections();
    if (!isGrouped && shares > 1 && PlainTable.rows(workTables.store(), source.source()) > LARGE) {
      workTables
          .statements()
          .execute(WorkTables.CREATING, List.of(PostgresGathering.createCounter(baskets.table)));
      workTables.inParallel(
          shares, i -> read.accept(PostgresGathering.share(lines, i, shares, baskets.table)));
    } else if (dialect.gathersFromQueries()) {
      read.accept(dialect.gather(dialect.readOnly(lines), isGrouped, baskets.table));
    } else {
      Table<?> copy = workTables.create("lines", lineColumns(isGrouped));
      read.accept(List.of(copy(dialect.readOnly(lines), copy, isGrouped)));
      baskets.gatherAndDrop(copy, isGrouped);
    }
    return baskets.finish(source.source(), source.reading());
  }

  /** The baskets of a file or of another database's table, which are streamed in first. */
  static TransactionTable upload(WorkTables workTables, OrderLines source) {
    TransactionTable baskets = new TransactionTable(workTables);
    boolean isGrouped = source.source().isGrouped();
    Table<?> copy = workTables.create("lines", lineColumns(isGrouped));
    LineUploader upload = new LineUploader(workTables.statements(), copy, lineColumns(isGrouped));
    ReadSummary reading = source.forEach(workTables.budget(), upload);
    upload.flush();
    workTables.index(copy);
    baskets.gatherAndDrop(copy, isGrouped);
    return baskets.finish(source.source(), reading);
  }

  /** The baskets of a published result, cut to the items that have this count. */
  static TransactionTable restore(WorkTables workTables, LayoutCopy stored, int minCount) {
    TransactionTable baskets = new TransactionTable(workTables);
    Table<?> copy = workTables.create("lines", lineColumns(false));
    stored.copyLines(copy, minCount);
    workTables.index(copy);
    baskets.gatherAndDrop(copy, false);
    baskets.findSegments(false);
    return baskets;
  }

  /** By their value of {@code --group-by}; without that option there is one, named "". */
  SortedMap<String, Segment> segments() {
    return segments;
  }

  ReadSummary reading() {
    return reading;
  }

  private void gatherAndDrop(Table<?> lines, boolean isGrouped) {
    workTables
        .statements()
        .execute(GATHERING, workTables.dialect().gather(lines, isGrouped, table));
    workTables.drop(lines);
  }

  private TransactionTable finish(Source source, ReadSummary asRead) {
    findSegments(source.isGrouped());
    reading = asRead.withoutIds(withoutId);
    InputLimits limits = InputLimits.of(source);
    if (longest > limits.transactionItems()) {
      try {
        limits.checkTransaction(mostDistinctItems(limits.transactionItems()));
      } catch (BadDataException e) {
        throw e.at(source.name());
      }
    }
    return this;
  }

  private void findSegments(boolean isGrouped) {
    workTables.index(table, List.of(BASKET));
    if (!isGrouped) {
      segments.put("", segment(0, 0, 0));
    }
    workTables
        .statements()
        .fetch(
            "counting transactions",
            select(
                    SEGMENT,
                    min(BASKET).filterWhere(SOURCE_ID.isNotNull()),
                    count(SOURCE_ID),
                    sum(LINES).filterWhere(SOURCE_ID.isNotNull()),
                    sum(LINES).filterWhere(SOURCE_ID.isNull()),
                    max(cardinality(NAMES)))
                .from(table)
                .groupBy(SEGMENT),
            row -> {
              if (row.getInt(3) > 0) {
                segments.put(
                    row.getString(1), segment(row.getInt(2), row.getInt(3), row.getLong(4)));
              }
              withoutId += row.getLong(5);
              longest = Math.max(longest, row.getInt(6));
            });
  }

  private Segment segment(int first, int transactions, long lines) {
    int pieceLength = workTables.dialect().pieceLength(lines / Math.max(1, transactions));
    return new Segment(table, first, transactions, pieceLength);
  }

  /** Among the baskets that are longer than this with their repeats. */
  private int mostDistinctItems(int length) {
    Unnested<String> names = workTables.dialect().unnest(table, NAMES, "n");
    Field<Integer> distinct = countDistinct(names.member());
    return workTables
        .statements()
        .list(
            "measuring long transactions",
            select(distinct)
                .from(names.table())
                .where(cardinality(NAMES).gt(length))
                .groupBy(BASKET)
                .orderBy(distinct.desc())
                .limit(1),
            row -> row.getInt(1))
        .get(0);
  }

  private static Query copy(Table<?> from, Table<?> to, boolean isGrouped) {
    return insertInto(to, lineColumns(isGrouped)).select(select(lineColumns(isGrouped)).from(from));
  }

  private static List<Field<?>> lineColumns(boolean isGrouped) {
    return isGrouped ? List.of(LINE_ID, LINE_ITEM, LINE_GROUP) : List.of(LINE_ID, LINE_ITEM);
  }
}
