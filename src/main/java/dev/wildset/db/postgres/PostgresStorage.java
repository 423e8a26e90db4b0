package dev.wildset.db.postgres;

import static dev.wildset.db.Jdbc.execute;
import static dev.wildset.db.Jdbc.query;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.stream.Collectors.joining;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlText;
import dev.wildset.db.StorageDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Results in partitioned tables, which the migration V7 describes. A partition is detached
 * concurrently before it is dropped, so no reader waits. Dropping ignores snapshots, so it is put
 * off until none is left that is older than the end of the partition's results.
 */
record PostgresStorage(String schema) implements StorageDialect {
  /** Keeps a delete well inside a statement timeout. */
  private static final int ROWS_PER_DELETE = 50_000;

  /** Short queries of readers end within these tries. Anything longer is left to a later run. */
  private static final int TRIES = 10;

  private static final int MILLIS_BETWEEN_TRIES = 20;
  private static final int DETACH_SECONDS = 1;

  /** A detach was cancelled, or another process is dropping the same partition. */
  private static final String LEFT_FOR_LATER = "57014|55P03|55000|42P01|40P01";

  /** A role that may only write rows cannot make or drop tables. */
  private static final String IS_OWNER =
      """
      (select pg_has_role(relowner, 'usage') and has_schema_privilege(relnamespace, 'create')
        from pg_class where oid = '%1$s.stored_run'::regclass)
      """;

  /**
   * The snapshots of standby servers count too. That of autovacuum, which has no user, does not.
   */
  private static final String UNUSED_PARTITIONS =
      """
      select p.table_name, i.inhparent::regclass::text, i.inhdetachpending, p.retired,
        age(p.xmin) <= (
          select max(age(horizon)) from (
            select backend_xmin from pg_stat_activity
            where pid <> pg_backend_pid() and usesysid is not null
              and (datname = current_database() or datname is null)
            union all
            select xmin from pg_replication_slots) snapshots(horizon))
      from %1$s.stored_run_partition p
      left join pg_inherits i on i.inhrelid = to_regclass('%1$s.' || quote_ident(p.table_name))
      where not exists (
          select from %1$s.stored_run r
          where r.run_id = any (p.run_ids) and (r.age is not null or r.status = 'running'))
        and
      """
          + IS_OWNER
          + "order by i.inhdetachpending desc";

  /** A partition that no view shows. It has no parent unless it is attached. */
  private record Unused(
      String name,
      @Nullable String parent,
      boolean isDetaching,
      boolean isRetired,
      boolean isInSnapshot) {}

  @Override
  public String sharedTable(String table) {
    return table + "_shared";
  }

  @Override
  public Batch batch(List<String> columns) {
    return new CopyBatch(columns);
  }

  @Override
  public Optional<String> createPartition(
      Connection connection, String sharedTable, int runId, long bytes) throws SQLException {
    if (!query(connection, inSchema("select " + IS_OWNER), row -> row.getBoolean(1)).get(0)) {
      return Optional.empty();
    }
    String create = inSchema("select %s.stored_new_partition(?, ?, ?)");
    return query(
            connection,
            create,
            row -> Optional.ofNullable(row.getString(1)),
            sharedTable,
            runId,
            bytes)
        .get(0);
  }

  @Override
  public void attachPartition(Connection connection, String partition, List<Integer> runIds)
      throws SQLException {
    Object ids = connection.createArrayOf("integer", runIds.toArray());
    build(connection, "call %s.stored_attach_partition(?, ?)", partition, ids);
  }

  @Override
  public void indexFacets(Connection connection, String partition) throws SQLException {
    build(connection, "call %s.stored_index_facets(?)", partition);
  }

  /** Unlike rows, an index cannot be written in short statements, so the timeouts are lifted. */
  private void build(Connection connection, String call, Object... values) throws SQLException {
    Jdbc.inTransaction(
        connection,
        open -> {
          execute(open, "set local statement_timeout = 0; set local lock_timeout = 0");
          execute(open, "set local synchronous_commit = off");
          execute(open, inSchema(call), values);
        });
  }

  @Override
  public void discardPartition(Connection connection, String partition) throws SQLException {
    String attached = "select from pg_inherits where inhrelid = to_regclass(?)";
    if (query(connection, attached, row -> true, qualified(partition)).isEmpty()) {
      drop(connection, partition);
    }
  }

  @Override
  public boolean claimPart(Connection connection, int runId, int part) throws SQLException {
    String claim =
        """
        insert into %1$s.stored_written_part_shared (run_id, part)
        select run_id, ? from %1$s.stored_run where run_id = ? and status = 'running'
        on conflict do nothing returning part
        """;
    return !query(connection, inSchema(claim), row -> true, part, runId).isEmpty();
  }

  @Override
  public boolean dropUnusedPartitions(Connection connection) throws SQLException {
    try {
      for (int tries = 0; tries < TRIES; tries++) {
        boolean allDropped = true;
        for (Unused partition : unusedPartitions(connection)) {
          allDropped &= stepTowardsDropping(connection, partition);
        }
        if (allDropped) {
          return true;
        }
        LockSupport.parkNanos(MILLISECONDS.toNanos(tries == 0 ? 0 : MILLIS_BETWEEN_TRIES));
      }
    } catch (SQLException e) {
      if (!SqlErrors.state(e).matches(LEFT_FOR_LATER)) {
        throw e;
      }
    }
    return false;
  }

  @Override
  public String selectRows(int runId, long firstId, long lastId) {
    return """
        select row_id, itemsets, items, %5$s as required, %6$s as optional, %7$s as any_of,
          (2 * octet_length(required) + 1) / (length(cardinality(items)::text) + 1) as required_size,
          case when groups <> '' then array(
            select group_no::integer
            from string_to_table(encode(groups, 'hex'), 'b') with ordinality g(members, group_no),
              string_to_table(members, 'a')
            order by 1) end as group_nos
        from (
          select run_id, row_id, items, itemsets, required, optional, groups from %1$s.stored_facet
          union all
          select run_id, row_id, items, itemsets, required, optional, groups from %1$s.stored_further_row
        ) w
        where run_id = %2$s and row_id between %3$s and %4$s
        """
        .formatted(
            schema,
            runId,
            firstId,
            lastId,
            namesAt("required"),
            namesAt("optional"),
            namesAt("groups"));
  }

  private static String namesAt(String positions) {
    String list = "replace(encode(" + positions + ", 'hex'), 'b', 'a')";
    return "array(select items[unnest(string_to_array(" + list + ", 'a')::integer[])])";
  }

  @Override
  public boolean delete(Connection connection, String table, String condition) throws SQLException {
    String delete =
        "delete from %s where ctid = any (array(select ctid from %1$s where %2$s limit %3$s))"
            .formatted(qualified(table), condition, ROWS_PER_DELETE);
    return Jdbc.repeatWhileFull(connection, delete, ROWS_PER_DELETE);
  }

  /** Sampling the array columns too would take longer than writing them did. */
  @Override
  public void analyzeRunIds(Connection connection, List<String> tables) throws SQLException {
    String columns =
        tables.stream().map(table -> qualified(table) + " (run_id)").collect(joining(", "));
    execute(connection, "analyze (skip_locked) " + columns);
  }

  @Override
  public void reclaimSpace(Connection connection, List<String> tables) throws SQLException {
    String names = tables.stream().map(this::qualified).collect(joining(", "));
    execute(connection, "vacuum (skip_locked) " + names);
  }

  /** Every view reads {@code stored_run}, so the readers to wait for are those that lock it. */
  @Override
  public Optional<String> upgradeProgress(Connection connection) throws SQLException {
    String progress =
        """
        select concat(substring(a.application_name from '^wildset upgrade (.*)'), (
          select ' (pid ' || string_agg(distinct l.pid::text, ', ') || ' in pg_stat_activity)'
          from pg_locks l
          where a.application_name like '% waiting %' and l.granted and l.pid <> a.pid
            and l.database = a.datid and l.relation = to_regclass(?)))
        from pg_stat_activity a
        where a.datname = current_database() and a.application_name like 'wildset upgrade %'
        """;
    return query(connection, progress, row -> row.getString(1), qualified("stored_run")).stream()
        .findFirst();
  }

  private List<Unused> unusedPartitions(Connection connection) throws SQLException {
    return query(
        connection,
        inSchema(UNUSED_PARTITIONS),
        row ->
            new Unused(
                row.getString(1),
                row.getString(2),
                row.getBoolean(3),
                row.getBoolean(4),
                row.getBoolean(5)));
  }

  /** Returns whether the partition is gone. */
  private boolean stepTowardsDropping(Connection connection, Unused partition) throws SQLException {
    if (partition.parent() != null) {
      if (!partition.isRetired()) {
        String retire = "update %s.stored_run_partition set retired = true where table_name = ?";
        execute(connection, inSchema(retire), partition.name());
        return false;
      } else if (partition.isInSnapshot()) {
        return false;
      }
      // It cannot run in a transaction, and so cannot have a lock_timeout of its own.
      try (Statement detach = connection.createStatement()) {
        detach.setQueryTimeout(DETACH_SECONDS);
        detach.execute(
            "alter table %s detach partition %s %s"
                .formatted(
                    partition.parent(),
                    qualified(partition.name()),
                    partition.isDetaching() ? "finalize" : "concurrently"));
      }
    }
    drop(connection, partition.name());
    return true;
  }

  /** Adds no row to any table, so it works on a full disk. */
  private void drop(Connection connection, String partition) throws SQLException {
    Jdbc.inTransaction(
        connection,
        open -> {
          // Long enough for autovacuum to give way. A backup that reads the table does not.
          execute(
              open, "set local lock_timeout = '2s'; drop table if exists " + qualified(partition));
          execute(
              open,
              inSchema("delete from %s.stored_run_partition where table_name = ?"),
              partition);
        });
  }

  private String inSchema(String sql) {
    return sql.formatted(schema);
  }

  private String qualified(String table) {
    return schema + "." + SqlText.identifier(table);
  }
}
