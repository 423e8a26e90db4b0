package dev.wildset.db.postgres;

import static dev.wildset.db.work.WorkColumns.QUESTION;
import static dev.wildset.db.work.WorkColumns.definitions;
import static org.jooq.impl.DSL.any;
import static org.jooq.impl.DSL.arrayAgg;
import static org.jooq.impl.DSL.commentOnTable;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.inline;
import static org.jooq.impl.DSL.lateral;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.noCondition;
import static org.jooq.impl.DSL.query;
import static org.jooq.impl.DSL.rowNumber;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.selectOne;

import dev.wildset.core.Heap;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Jdbc;
import dev.wildset.db.work.DirectGathering;
import dev.wildset.db.work.WorkDialect;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/** Work tables on PostgreSQL. No setting or lock outlives its transaction, as PgBouncer needs. */
final class PostgresWorkDialect implements WorkDialect {
  private static final String WORK_TABLE_COMMENT =
      "A work table of Wildset. Its run drops it, or else the next run does.";

  /**
   * The planner cannot see into arrays, so it overestimates costs and would JIT-compile statements
   * that take milliseconds. Hashing a piece takes about 64 MB, and a hash may use twice work_mem.
   * The division fails if the lock of {@link #claim} is free.
   */
  @Override
  public String preamble(long token) {
    return """
    select set_config('jit', 'off', true),
      set_config('max_parallel_workers_per_gather', '0', true),
      case when pg_size_bytes(current_setting('work_mem')) < 33554432
        then set_config('work_mem', '32MB', true) end,
      case when version() like '%linux%'
        then set_config('client_connection_check_interval', '1s', true) end,
      1 / (not pg_try_advisory_xact_lock_shared($claim))::int;
    """
        .replace("$claim", Long.toString(~token));
  }

  /**
   * Takes two locks. Other runs try the first before they drop tables, so only the second proves
   * that this transaction is alive.
   */
  @Override
  public void claim(Connection connection, long token) throws SQLException {
    PostgresDialect.beginLockTransaction(connection);
    Jdbc.execute(
        connection, "select pg_advisory_xact_lock(?), pg_advisory_xact_lock(?)", token, ~token);
  }

  @Override
  public String yielding() {
    return PostgresTableGuard.YIELD;
  }

  @Override
  public void dropAbandoned(Connection connection, String schema, boolean mayWait)
      throws SQLException {
    // The materialized CTE keeps the lock from being tried on tables that are not ours.
    String query =
        """
        with ours as materialized (
          select oid, relname from pg_catalog.pg_class
          where relnamespace = to_regnamespace(?) and relkind = 'r'
            and relname ~ '^work_[0-9a-f]{16}_' and pg_has_role(relowner, 'usage')
            and obj_description(oid, 'pg_class') = ?)
        select oid::regclass::text from ours
        where pg_try_advisory_xact_lock(('x' || substr(relname, 6, 16))::bit(64)::bigint)
        """;
    List<String> abandoned =
        Jdbc.query(connection, query, row -> row.getString(1), schema, WORK_TABLE_COMMENT);
    if (!abandoned.isEmpty()) {
      // Waits long enough for the server to notice that a statement on them has lost its client.
      Jdbc.execute(connection, mayWait ? "set local lock_timeout = '3s'" : yielding());
      Jdbc.execute(connection, "drop table if exists " + String.join(", ", abandoned));
    }
  }

  /** Arrays of numbers are stored uncompressed, since compressing takes longer than writing. */
  @Override
  public List<Query> createTable(Table<?> table, List<Field<?>> columns) {
    List<Query> queries = new ArrayList<>();
    queries.add(
        query(
            "create unlogged table {0} ({1})"
                + " with (autovacuum_enabled = off, toast.autovacuum_enabled = off)",
            table, definitions(columns, "text%s collate \"C\"", "bit varying")));
    columns.stream()
        .filter(column -> column.getType() == Integer[].class)
        .forEach(
            c -> queries.add(query("alter table {0} alter {1} set storage external", table, c)));
    queries.add(commentOnTable(table).is(WORK_TABLE_COMMENT));
    return queries;
  }

  /** Samples few rows: statistics on arrays take seconds to collect, and no plan needs them. */
  @Override
  public List<Query> analyze(Table<?> table) {
    return List.of(query("set local default_statistics_target = 3"), query("analyze {0}", table));
  }

  @Override
  public Optional<DirectGathering> directGathering() {
    return Optional.of(new PostgresGathering());
  }

  @Override
  public List<Query> gather(Table<?> lines, boolean isGrouped, Table<?> target) {
    return List.of(PostgresGathering.all(lines, isGrouped, target));
  }

  /** Left to its estimates, the planner scans a whole table again for each question. */
  @Override
  public String indexJoins() {
    return """
    select set_config('join_collapse_limit', '1', true), set_config('enable_hashjoin', 'off', true),
      set_config('enable_mergejoin', 'off', true), set_config('enable_memoize', 'off', true),
      set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
      set_config('enable_material', 'off', true), set_config('enable_sort', 'off', true);
    """;
  }

  /** This many rows take less than a second. */
  @Override
  public int rowsPerStatement() {
    return 2_000_000;
  }

  /** A piece may be fetched into Java, so it must take only a small share of the heap. */
  @Override
  public long pieceLength(long meanItems, int bitmapChunk) {
    return Long.highestOneBit(Math.max(bitmapChunk, Heap.share(256) / Math.max(1, meanItems)));
  }

  /** In the select list, unnest streams; in the from list it would buffer each array. */
  @Override
  public <T> Unnested<T> unnest(Table<?> table, Field<T[]> array, String alias) {
    @SuppressWarnings("unchecked")
    Class<T> type = (Class<T>) array.getType().getComponentType();
    Table<?> members = select(field("unnest({0})", type, array).as("member")).asTable(alias);
    return new Unnested<>(
        table.crossJoin(lateral(members)), field(name(alias, "member"), type), noCondition());
  }

  @Override
  public Table<?> joinAny(
      Table<?> table, Field<Integer[]> keys, Table<?> other, Field<Integer> key) {
    return table.join(other).on(key.eq(any(keys)));
  }

  /** A hash table for each question stays in the cache, and is twice as quick as one for all. */
  @Override
  public Select<?> forEachQuestion(
      Table<?> asked, BiFunction<Table<?>, List<Field<?>>, Select<?>> query) {
    Table<?> answer = query.apply(selectOne().asTable("once"), List.of()).asTable("answer");
    return select(QUESTION, answer.asterisk()).from(asked.crossJoin(lateral(answer)));
  }

  @Override
  public Field<Integer> position() {
    return rowNumber().over().minus(1);
  }

  /** Twice as quick as array_agg(distinct), which rules out hashing and sorts by the group too. */
  @Override
  public Field<Integer[]> ascendingSet(Field<Integer> number) {
    return field(
        "array(select distinct unnest({0}) order by 1)", Integer[].class, arrayAgg(number));
  }

  @Override
  public Field<Integer[]> array(ItemSet items) {
    return field("{0}::int[]", Integer[].class, inline(items.toString()));
  }

  @Override
  public Condition containsAll(Field<Integer[]> array, Field<Integer[]> members, int longest) {
    return condition("{0} @> {1}", array, members);
  }

  @Override
  public Field<byte[]> mask(ItemSet items, int universe) {
    return field("decode({0}, 'hex')", byte[].class, inline(WorkDialect.hex(items, universe)));
  }

  @Override
  public Field<Integer[]> masked(Field<Integer[]> array, Field<byte[]> mask) {
    return field(
        "array(select m from (select unnest({0}) as m) members where get_bit({1}, m) = 1)",
        Integer[].class, array, mask);
  }

  /** Reads the text form, such as {3,14}, without the driver's boxed array. */
  @Override
  public void readArray(ResultSet row, int column, IntConsumer members) throws SQLException {
    String text = row.getString(column);
    int member = 0;
    for (int at = 1; at < text.length() && text.length() > "{}".length(); at++) {
      char c = text.charAt(at);
      if (c == ',' || c == '}') {
        members.accept(member);
        member = 0;
      } else {
        member = member * 10 + c - '0';
      }
    }
  }

  @Override
  public BitmapSql bitmaps() {
    return new BitmapSql(
        "B'1'",
        "({0}::bit({1}) >> {3})",
        "bit_or({0})",
        "bit_and({0})",
        "bit_count({0} & {1})::int");
  }
}
