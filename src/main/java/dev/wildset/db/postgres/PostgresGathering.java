package dev.wildset.db.postgres;

import static dev.wildset.db.work.WorkColumns.BASKET;
import static dev.wildset.db.work.WorkColumns.LINES;
import static dev.wildset.db.work.WorkColumns.LINE_GROUP;
import static dev.wildset.db.work.WorkColumns.LINE_ID;
import static dev.wildset.db.work.WorkColumns.LINE_ITEM;
import static dev.wildset.db.work.WorkColumns.NAMES;
import static dev.wildset.db.work.WorkColumns.SEGMENT;
import static dev.wildset.db.work.WorkColumns.SOURCE_ID;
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
import static org.jooq.impl.DSL.selectFrom;
import static org.jooq.impl.DSL.sql;
import static org.jooq.impl.DSL.when;

import dev.wildset.db.Jdbc;
import dev.wildset.db.work.DirectGathering;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Table;

/** The statements by which PostgreSQL gathers order lines into transactions. */
final class PostgresGathering implements DirectGathering {
  @Override
  public long estimateRows(Connection connection, String table) throws SQLException {
    String sql =
        "select greatest(reltuples, 0)::bigint from pg_catalog.pg_class where oid ="
            + " to_regclass(?) and relkind in ('r', 'm') and not relrowsecurity";
    List<Long> found = Jdbc.query(connection, sql, row -> row.getLong(1), table);
    return found.isEmpty() ? 0 : found.get(0);
  }

  /**
   * A read-only transaction could not insert into a work table. So the statement starts in a
   * writable one, and makes it read-only before it reads its first row.
   */
  @Override
  public Table<?> readOnly(Table<?> lines) {
    return selectFrom(lines)
        .where("(select set_config('transaction_read_only', 'on', true)) = 'on'")
        .asTable("read_only");
  }

  /** Rows without an id are numbered in scan order, so every scan must start at the first row. */
  @Override
  public String joinSnapshot(String id) {
    return """
    set transaction isolation level repeatable read;
    set transaction snapshot '%s';
    set local synchronize_seqscans = off;
    """
        .formatted(id);
  }

  /** Gathers all transactions. */
  static Query all(Table<?> lines, boolean isGrouped, Table<?> target) {
    Field<Integer> number = count(SOURCE_ID).over(rowsUnboundedPreceding()).minus(1);
    return gather(lines, noCondition(), isGrouped, number, target);
  }

  @Override
  public Query createSequence(Table<?> target) {
    return query(
        "create unlogged sequence {0} as integer minvalue 0 owned by {1}.{2}",
        sql(sequenceName(target)), target, BASKET);
  }

  @Override
  public List<Query> share(Table<?> lines, int share, int shares, Table<?> target) {
    // The planner expects a CASE to keep half the rows, but a bare equation almost none.
    Condition inShare =
        condition(
            "case when (hashtext(coalesce({0}, '')) & 65535) % {1} = {2} then true else false end",
            LINE_ID, inline(shares), inline(share));
    Field<Integer> next = field("nextval({0})", Integer.class, inline(sequenceName(target)));

    // Once a share has locked its plain table it needs no other lock, except briefly to extend the
    // target. That wait must not make it yield.
    return List.of(
        selectFrom(lines).limit(0),
        query("set local lock_timeout to default"),
        // Hashing millions of arrays spills twice as much to disk as sorting their lines does.
        query("set local enable_hashagg = off"),
        gather(lines, inShare, false, when(SOURCE_ID.isNotNull(), next), target));
  }

  private static Query gather(
      Table<?> lines, Condition where, boolean isGrouped, Field<Integer> number, Table<?> target) {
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
    return insertInto(target)
        .select(select(number, SEGMENT, SOURCE_ID, NAMES, LINES).from(gathered));
  }

  private static String sequenceName(Table<?> target) {
    return String.join(".", target.getQualifiedName().getName()) + "_counter";
  }
}
