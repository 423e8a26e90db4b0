package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.BASKET;
import static dev.wildset.db.work.WorkColumns.LINES;
import static dev.wildset.db.work.WorkColumns.LINE_GROUP;
import static dev.wildset.db.work.WorkColumns.LINE_ID;
import static dev.wildset.db.work.WorkColumns.LINE_ITEM;
import static dev.wildset.db.work.WorkColumns.NAMES;
import static dev.wildset.db.work.WorkColumns.SEGMENT;
import static dev.wildset.db.work.WorkColumns.SOURCE_ID;
import static dev.wildset.db.work.WorkColumns.TRANSACTION_COLUMNS;
import static java.util.Objects.requireNonNull;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.countDistinct;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.max;
import static org.jooq.impl.DSL.min;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.selectFrom;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Names;
import dev.wildset.db.work.DirectGathering;
import dev.wildset.db.work.WorkColumns;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.layout.StoredLayout;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.CustomQueryPart;

/**
 * A copy of the source with one numbered row for each transaction. Nothing else reads the source,
 * so all later steps see one snapshot of it.
 */
final class TransactionTable {
  /** From this many rows, a table is worth scanning once for each connection. */
  private static final int PARALLEL_SCAN_ROWS = 50_000;

  private static final String DROPPING = "leaving out large transactions";
  private static final String GATHERING = "gathering order lines into transactions";

  /**
   * The transactions of one value of {@code --group-by}. They are divided into <em>pieces</em>:
   * runs of consecutive transactions, each short enough for one statement.
   */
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
  private final Statements statements;
  private final SortedMap<String, Segment> segments = new TreeMap<>(Names.ORDER);
  private Table<?> table;
  private ReadSummary reading = new ReadSummary("", List.of());
  private long linesWithoutId;
  private int longestTransaction;

  private TransactionTable(WorkTables workTables) {
    this.workTables = workTables;
    statements = workTables.statements();
    table = workTables.create("baskets", TRANSACTION_COLUMNS);
  }

  /** Copies a table or query of the result database. Its rows never leave the server. */
  static TransactionTable read(WorkTables workTables, DirectGathering direct, SqlSource source) {
    TransactionTable result = new TransactionTable(workTables);
    WorkDialect dialect = workTables.dialect();
    boolean isGrouped = source.source().isGrouped();
    // In a jOOQ template, the user's question marks and braces would be taken for placeholders.
    Table<?> lines =
        table("({0}) source", CustomQueryPart.of(context -> context.sql(source.sql(), true)));
    String joining = direct.joinSnapshot(source.exportSnapshot().orElseThrow());
    Consumer<List<Query>> read = queries -> result.statements.read(source, joining, queries);
    int shares = result.statements.connections();
    if (!isGrouped
        && shares > 1
        && WorkTables.estimateRows(workTables.store(), source.source()) > PARALLEL_SCAN_ROWS) {
      result.statements.execute(WorkTables.CREATING, List.of(direct.createSequence(result.table)));
      workTables.inParallel(shares, i -> read.accept(direct.share(lines, i, shares, result.table)));
    } else {
      read.accept(dialect.gather(direct.readOnly(lines), isGrouped, result.table));
    }
    return result.finish(source.source(), source.reading());
  }

  /** Copies any other source, by uploading its order lines. */
  static TransactionTable upload(WorkTables workTables, OrderLines source) {
    TransactionTable result = new TransactionTable(workTables);
    boolean isGrouped = source.source().isGrouped();
    result.gatherCopy(
        isGrouped,
        copy -> {
          LineUploader upload = new LineUploader(result.statements, copy, isGrouped ? 3 : 2);
          result.reading = source.forEach(workTables.budget(), upload);
          upload.flush();
        });
    return result.finish(source.source(), result.reading);
  }

  /** Copies the transactions of a stored result, without the items below this count. */
  static TransactionTable restore(WorkTables workTables, JobResult job, int minCount) {
    LayoutCopy stored = new LayoutCopy(workTables, job.runId(), requireNonNull(job.transactions()));
    TransactionTable result = new TransactionTable(workTables);
    result.gatherCopy(false, copy -> stored.copyLines(copy, minCount));
    result.findSegments(false);
    return result;
  }

  /** The segments by their value of {@code --group-by}, or else the one named "". */
  SortedMap<String, Segment> segments() {
    return segments;
  }

  ReadSummary reading() {
    return reading;
  }

  /** Gathers the order lines that the filler puts into a table of id, item and perhaps group. */
  private void gatherCopy(boolean isGrouped, Consumer<Table<?>> filler) {
    Table<?> lines =
        workTables.create(
            "lines",
            isGrouped ? List.of(LINE_ID, LINE_ITEM, LINE_GROUP) : List.of(LINE_ID, LINE_ITEM));
    filler.accept(lines);
    workTables.index(lines);
    statements.execute(GATHERING, workTables.dialect().gather(lines, isGrouped, table));
    workTables.drop(lines);
  }

  private TransactionTable finish(Source source, ReadSummary asRead) {
    findSegments(source.isGrouped());
    reading = asRead.warnOfRowsWithoutId(linesWithoutId);
    InputLimits limits = InputLimits.of(source);
    if (longestTransaction > limits.transactionItems()) {
      try {
        limits.checkTransaction(mostDistinctItems(limits.transactionItems()));
      } catch (BadDataException e) {
        throw e.at(source.name());
      }
    }
    if (longestTransaction > source.maxBasketSize()) {
      dropLargerThan(source.maxBasketSize(), source.isGrouped());
    }
    return this;
  }

  /** Copies the other transactions to a new table, since their numbers must have no gaps. */
  private void dropLargerThan(int maxItems, boolean isGrouped) {
    Unnested<String> names = workTables.dialect().unnest(table, NAMES, "n");
    Table<?> large = workTables.create("large", List.of(BASKET));
    Select<?> findLarge =
        select(BASKET)
            .from(names.table())
            .where(cardinality(NAMES).gt(maxItems), names.exists())
            .groupBy(BASKET)
            .having(countDistinct(names.member()).gt(maxItems));
    statements.execute(DROPPING, List.of(insertInto(large).select(findLarge)));
    workTables.index(large, List.of(BASKET));
    Table<?> all = table.as("every");
    Table<?> left = large.as("left_out");
    Table<?> ordered =
        select(SEGMENT, SOURCE_ID, NAMES, LINES)
            .from(all)
            .where(SOURCE_ID.isNotNull())
            .andNotExists(
                selectFrom(left)
                    .where(WorkColumns.of(left, BASKET).eq(WorkColumns.of(all, BASKET))))
            .orderBy(BASKET)
            .asTable("ordered");
    Table<?> kept = workTables.create("kept_baskets", TRANSACTION_COLUMNS);
    Field<Integer> number = workTables.dialect().position();
    Select<?> renumbered = select(number, SEGMENT, SOURCE_ID, NAMES, LINES).from(ordered);
    statements.execute(DROPPING, List.of(insertInto(kept).select(renumbered)));
    long dropped = statements.number(DROPPING, select(count()).from(large)).orElseThrow();
    reading = reading.warnOfLargeBaskets(dropped, maxItems);
    workTables.drop(large);
    workTables.drop(table);
    table = kept;
    segments.clear();
    findSegments(isGrouped);
  }

  private void findSegments(boolean isGrouped) {
    workTables.index(table, List.of(BASKET));
    if (!isGrouped) {
      segments.put("", segment(0, 0, 0));
    }
    statements.fetch(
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
            // In its Oracle mode, H2 stores an empty text as null.
            String name = isGrouped ? row.getString(1) : "";
            segments.put(name, segment(row.getInt(2), row.getInt(3), row.getLong(4)));
          }
          linesWithoutId += row.getLong(5);
          longestTransaction = Math.max(longestTransaction, row.getInt(6));
        });
  }

  private Segment segment(int first, int transactions, long lines) {
    long meanItems = lines / Math.max(1, transactions);
    long fitting = workTables.dialect().pieceLength(meanItems, StoredLayout.BITMAP_CHUNK);
    assert Long.bitCount(fitting) == 1 : "chunks of bits must divide a piece";
    return new Segment(table, first, transactions, (int) Math.min(StoredLayout.PIECE, fitting));
  }

  /** The most distinct items in any transaction that has more lines than this. */
  private int mostDistinctItems(int length) {
    Unnested<String> names = workTables.dialect().unnest(table, NAMES, "n");
    Field<Integer> distinct = countDistinct(names.member());
    Select<?> most =
        select(distinct)
            .from(names.table())
            .where(cardinality(NAMES).gt(length))
            .groupBy(BASKET)
            .orderBy(distinct.desc())
            .limit(1);
    return (int) statements.number("measuring long transactions", most).orElseThrow();
  }
}
