package dev.wildset.engine.pushdown;

import static dev.wildset.engine.pushdown.WorkColumns.BASKET;
import static dev.wildset.engine.pushdown.WorkColumns.LINES;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_GROUP;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_ID;
import static dev.wildset.engine.pushdown.WorkColumns.LINE_ITEM;
import static dev.wildset.engine.pushdown.WorkColumns.NAMES;
import static dev.wildset.engine.pushdown.WorkColumns.SEGMENT;
import static dev.wildset.engine.pushdown.WorkColumns.SOURCE_ID;
import static org.jooq.impl.DSL.arrayAgg;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.inline;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.noCondition;
import static org.jooq.impl.DSL.query;
import static org.jooq.impl.DSL.rowsUnboundedPreceding;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sql;
import static org.jooq.impl.DSL.when;

import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Table;

/** The statements by which PostgreSQL gathers order lines into {@link TransactionTable}. */
final class PostgresGathering {
  private PostgresGathering() {}

  /**
   * Has a transaction see what another has exported. Rows without an id are numbered as they come,
   * so its scans must not join another one in mid-table.
   */
  static String joinSnapshot(String id) {
    return """
    set transaction isolation level repeatable read;
    set transaction snapshot '%s';
    set local synchronize_seqscans = off;
    """
        .formatted(id);
  }

  /** Gathers all transactions. */
  static Query all(Table<?> lines, boolean isGrouped, Table<?> baskets) {
    Field<Integer> number = count(SOURCE_ID).over(rowsUnboundedPreceding()).minus(1);
    return gather(lines, noCondition(), isGrouped, number, baskets);
  }

  /** Makes the counter from which concurrent {@link #share}s number their baskets. */
  static Query createCounter(Table<?> baskets) {
    return query(
        "create unlogged sequence {0} as integer minvalue 0 owned by {1}.{2}",
        sql(counter(baskets)), baskets, BASKET);
  }

  /** Gathers one of some equal shares of the transactions of a source without segments. */
  static List<Query> share(Table<?> lines, int share, int shares, Table<?> baskets) {
    // The planner takes a case to keep half the rows, and a bare equation to keep next to none.
    Condition inShare =
        condition(
            "case when (hashtext(coalesce({0}, '')) & 65535) % {1} = {2} then true else false end",
            LINE_ID, inline(shares), inline(share));
    Field<Integer> next = field("nextval({0})", Integer.class, inline(counter(baskets)));
    // Hashing millions of arrays spills twice as much to disk as sorting their lines does.
    return List.of(
        query("set local enable_hashagg = off"),
        gather(lines, inShare, false, when(SOURCE_ID.isNotNull(), next), baskets));
  }

  private static Query gather(
      Table<?> lines, Condition where, boolean isGrouped, Field<Integer> number, Table<?> baskets) {
    Table<?> gathered =
        select(
                (isGrouped ? LINE_GROUP : inline("")).as(SEGMENT),
                LINE_ID.as(SOURCE_ID),
                arrayAgg(LINE_ITEM)
                    .filterWhere(LINE_ID.isNotNull().and(LINE_ITEM.isNotNull()))
                    .as(NAMES),
                count().as(LINES))
            .from(lines)
            .where(where)
            .groupBy(isGrouped ? List.of(LINE_GROUP, LINE_ID) : List.of(LINE_ID))
            .orderBy(isGrouped ? List.of(LINE_GROUP) : List.of())
            .asTable("gathered");
    return insertInto(baskets, TransactionTable.COLUMNS)
        .select(select(List.of(number, SEGMENT, SOURCE_ID, NAMES, LINES)).from(gathered));
  }

  private static String counter(Table<?> baskets) {
    return String.join(".", baskets.getQualifiedName().getName()) + "_counter";
  }
}
