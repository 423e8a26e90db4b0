package dev.wildset.engine.pushdown;

import static org.jooq.impl.DSL.list;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.query;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.engine.EngineRequest;
import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/**
 * One run's work tables, and the connections that work on them. The tables are named {@code
 * work_TOKEN_...} in the result schema, since a session's temporary tables could be shared neither
 * between connections nor through a pooler.
 */
final class WorkTables implements AutoCloseable {
  /** A guest does not take a connection for each core of a large client. */
  private static final int MOST_CONNECTIONS = 4;

  static final String CREATING = "creating work tables";

  private final Store store;
  private final WorkDialect dialect;
  private final Budget budget;
  private final long heap;
  private final long spareHeap;
  private final @Nullable ExplainOutput explanation;
  private final Statements statements;
  private final long token = new SecureRandom().nextLong() >>> 1;
  private final List<Table<?>> tables = new CopyOnWriteArrayList<>();
  private final AtomicInteger created = new AtomicInteger();
  private final Connection claim;
  private boolean madeSchema;

  WorkTables(Store store, EngineRequest request) {
    this.store = store;
    budget = request.budget();
    heap = request.heap();
    Consumer<String> explain = request.explain();
    dialect = dialectOf(store);
    spareHeap = dialect.spareHeap(heap);
    explanation = explain == null ? null : new ExplainOutput(explain);
    statements =
        new Statements(
            store, dialect, Math.min(request.threads(), MOST_CONNECTIONS), budget, explanation);
    dropAbandoned(store);
    claim = store.connect();
    try {
      makeSchema();
      claim.setAutoCommit(false);
      dialect.claim(claim, token);
    } catch (SQLException e) {
      close();
      throw store.database().explain(e, CREATING);
    }
  }

  /** Drops the work tables of runs that were killed. What cannot be dropped now can wait. */
  static void dropAbandoned(Store store) {
    try (Connection connection = store.connect()) {
      connection.setAutoCommit(false);
      try {
        dialectOf(store).dropAbandoned(connection, store.schema());
        connection.commit();
      } finally {
        connection.rollback();
      }
    } catch (SQLException e) {
      // If the database is in trouble, the run's own first statement says so.
    }
  }

  Store store() {
    return store;
  }

  /** The bytes of heap to plan with. */
  long heap() {
    return heap;
  }

  /** Those of them that an embedded database leaves for answers and pulled data. */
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
    return budget;
  }

  /** A new, empty table. */
  Table<?> create(String role, List<Field<?>> columns) {
    String name = "work_" + HexFormat.of().toHexDigits(token) + "_" + role;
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

  /** Drops a table that has done its work, whatever has become of the budget. */
  void drop(Table<?> table) {
    if (cleanUp("drop table if exists " + store.schema() + "." + table.getName())) {
      tables.remove(table);
    }
  }

  /**
   * The statements over which to spread work of this cost, of which one statement takes 1: enough
   * to keep every connection busy, unless it is so little that the round trips would cost more.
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
    try {
      CompletableFuture.allOf(
              IntStream.range(0, Math.min(count, statements.connections()))
                  .mapToObj(i -> CompletableFuture.runAsync(worker, WorkTables::start))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      Failures.throwIfUnchecked(e.getCause());
      throw e;
    }
  }

  @Override
  public void close() {
    statements.close();
    for (Table<?> table : tables) {
      drop(table);
      if (tables.contains(table)) {
        // The database is away; each further attempt would wait for it again.
        break;
      }
    }
    try (claim) {
      if (!claim.getAutoCommit()) {
        claim.rollback();
      }
    } catch (SQLException lost) {
      // The claim ended with its connection.
    }
    if (madeSchema) {
      cleanUp("drop schema " + store.schema() + " restrict");
    }
    if (explanation != null) {
      explanation.showTally();
    }
  }

  /** Only a dry run finds no schema. Asking first spares a role the right to create one. */
  private void makeSchema() throws SQLException {
    claim.setAutoCommit(true);
    try (PreparedStatement lookUp =
            claim.prepareStatement(
                "select 1 from information_schema.schemata where lower(schema_name) = ?");
        Statement create = claim.createStatement()) {
      lookUp.setString(1, store.schema());
      try (ResultSet found = lookUp.executeQuery()) {
        if (!found.next()) {
          create.execute("create schema if not exists " + store.schema());
          madeSchema = true;
        }
      }
    }
  }

  /** Never throws, since it may run after the failure that matters. The next run cleans up too. */
  private boolean cleanUp(String sql) {
    try (Connection connection = store.connect();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(true);
      statement.execute(sql);
      return true;
    } catch (SQLException | WildsetException e) {
      return false;
    }
  }

  private static void start(Runnable worker) {
    Thread thread = new Thread(worker, "wildset-pushdown");
    thread.setDaemon(true);
    thread.start();
  }

  private static WorkDialect dialectOf(Store store) {
    return store.database().isPostgres() ? new PostgresWorkDialect() : new H2WorkDialect();
  }
}
