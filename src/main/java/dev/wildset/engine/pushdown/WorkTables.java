package dev.wildset.engine.pushdown;

import static org.jooq.impl.DSL.list;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.query;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.db.Heartbeat;
import dev.wildset.db.Jdbc;
import dev.wildset.db.work.DirectGathering;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.engine.EngineRequest;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Table;

/**
 * One run's work tables, and the connections that work on them. The tables are named {@code
 * work_TOKEN_...} in the result schema, since a session's temporary tables could be shared neither
 * between connections nor through a pooler.
 */
public final class WorkTables implements AutoCloseable {
  static final String CREATING = "creating work tables";

  private final Store store;
  private final WorkDialect dialect;
  private final EngineRequest request;
  private final long spareHeap;
  private final WorkTableClaim claim;
  private final Statements statements;

  private final List<Table<?>> tables = new CopyOnWriteArrayList<>();
  private final AtomicInteger created = new AtomicInteger();

  private boolean madeSchema;

  WorkTables(Store store, EngineRequest request) {
    this.store = store;
    this.request = request;
    dialect = store.database().dialect().work();
    spareHeap = dialect.spareHeap(request.heap());
    dropAbandoned(store, false);
    claim = new WorkTableClaim(store, Heartbeat.PERIOD);
    statements = new Statements(store, claim, request);
    try (Connection connection = store.connect()) {
      makeSchema(connection);
    } catch (SQLException | WildsetException e) {
      close();
      throw store.database().explain(e, CREATING);
    }
  }

  /**
   * Drops the work tables of runs that were killed. A later run drops any that this one cannot.
   *
   * @param mayWait false if the run may hold locks on its source
   */
  public static void dropAbandoned(Store store, boolean mayWait) {
    try (Connection connection = store.connect()) {
      WorkDialect dialect = store.database().dialect().work();
      Jdbc.inTransaction(connection, open -> dialect.dropAbandoned(open, store.schema(), mayWait));
    } catch (SQLException e) {
      // If the database is in trouble, the run's own first statement says so.
    }
  }

  /** The rows that the catalog estimates for a source that is a whole table, or else 0. */
  public static long estimateRows(Store store, Source source) {
    String table = source.get(Option.TABLE).orElse(null);
    DirectGathering direct = store.database().dialect().work().directGathering().orElse(null);
    if (table == null || direct == null || source.has(Option.WHERE)) {
      return 0;
    }
    try (Connection connection = store.connect()) {
      return direct.estimateRows(connection, table);
    } catch (SQLException e) {
      // The name needs quotes in SQL. Any other fault is reported when the table is read.
      return 0;
    }
  }

  Store store() {
    return store;
  }

  /** The bytes of heap to plan with. */
  long heap() {
    return request.heap();
  }

  /** The part of {@link #heap} that an embedded database leaves for answers and fetched data. */
  long spareHeap() {
    return spareHeap;
  }

  WorkDialect dialect() {
    return dialect;
  }

  Statements statements() {
    return statements;
  }

  Budget budget() {
    return request.budget();
  }

  EngineRequest request() {
    return request;
  }

  /** A new, empty table. */
  Table<?> create(String role, List<Field<?>> columns) {
    String name = "work_" + HexFormat.of().toHexDigits(claim.token()) + "_" + role;
    Table<?> table = table(name(store.schema(), name + created.incrementAndGet()));
    tables.add(table);
    statements.execute(CREATING, dialect.createTable(table, columns));
    return table;
  }

  /** Gives a filled table an index on each list of columns, and statistics. */
  @SafeVarargs
  final void index(Table<?> table, List<Field<?>>... indexes) {
    List<Query> queries = new ArrayList<>();
    for (List<Field<?>> columns : indexes) {
      queries.add(query("create index on {0} ({1})", table, list(columns)));
    }
    queries.addAll(dialect.analyze(table));
    statements.execute("indexing work tables", queries);
  }

  /** Drops a table, even if the budget has ended. Returns false if that failed. */
  boolean drop(Table<?> table) {
    return cleanUp("drop table if exists " + store.schema() + "." + table.getName())
        && tables.remove(table);
  }

  /**
   * How many statements to spread work over, where a cost of 1 fills one statement. Every
   * connection gets some, unless the work is so small that the round trips would cost more.
   */
  int statementsFor(double cost) {
    int connections = cost < 0.05 ? 1 : statements.connections();
    return connections * (int) Math.max(1, Math.ceil(cost / connections));
  }

  /** Does the steps from 0 up to {@code count}, as many at once as there are connections. */
  void inParallel(int count, IntConsumer step) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int at = next.getAndIncrement(); at < count; at = next.getAndIncrement()) {
              step.accept(at);
            }
          } finally {
            next.set(count);
          }
        };
    if (count <= 1 || statements.connections() == 1) {
      worker.run();
      return;
    }
    Executor newThread = task -> new Thread(task, "wildset-pushdown").start();
    CompletableFuture<?>[] workers =
        new CompletableFuture<?>[Math.min(count, statements.connections())];
    Arrays.setAll(workers, i -> CompletableFuture.runAsync(worker, newThread));
    Failures.join(CompletableFuture.allOf(workers));
  }

  @Override
  public void close() {
    statements.close();
    for (Table<?> table : tables) {
      if (!drop(table)) {
        // The database is out of reach or a backup reads the tables. Each drop would wait again.
        break;
      }
    }
    claim.close();
    if (madeSchema) {
      cleanUp("drop schema " + store.schema() + " restrict");
    }
  }

  /**
   * Only a dry run can find the schema missing. Looking first means that other runs need no
   * privilege to create schemas.
   */
  private void makeSchema(Connection connection) throws SQLException {
    String lookUp = "select 1 from information_schema.schemata where lower(schema_name) = ?";
    if (Jdbc.query(connection, lookUp, row -> true, store.schema()).isEmpty()) {
      Jdbc.execute(connection, "create schema if not exists " + store.schema());
      madeSchema = true;
    }
  }

  /** Returns false on failure, so that it hides no earlier one. The next run cleans up too. */
  private boolean cleanUp(String sql) {
    try (Connection connection = store.connect()) {
      Jdbc.inTransaction(connection, open -> Jdbc.execute(open, dialect.yielding() + sql));
      return true;
    } catch (SQLException | WildsetException e) {
      return false;
    }
  }
}
