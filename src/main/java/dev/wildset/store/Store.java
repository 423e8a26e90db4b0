package dev.wildset.store;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.store.generated.Tables.STORED_RUN;
import static dev.wildset.store.generated.Tables.STORED_THRESHOLD;

import dev.wildset.db.Connections;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect;
import dev.wildset.db.SqlFunction;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.SweepPoint;
import dev.wildset.store.publish.JobLock;
import java.sql.Connection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** The schema that holds the results. Any number of threads may use it. */
public final class Store implements AutoCloseable {
  /** The schema that is used unless another is named. */
  public static final String DEFAULT_SCHEMA = "wildset";

  private final Database database;
  private final String schema;
  private final Connections connections;
  private volatile boolean prepared;
  private volatile boolean written;

  private Store(Database database, String schema) {
    this.database = database;
    this.schema = schema;
    connections = new Connections(database);
  }

  /**
   * Connects, and upgrades a schema of an earlier release. Where there is no schema or no file yet,
   * none is made: the store has no jobs until one is locked.
   */
  public static Store open(Database database, String schema) {
    Store store = new Store(database, Schema.name(schema));
    try {
      store.exists();
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Where the store is. */
  public Database database() {
    return database;
  }

  /** The schema's name, which needs no quotes in SQL. */
  public String schema() {
    return schema;
  }

  /** Whether the schema has functions, such as {@code support_count}, beside its views. */
  public boolean hasFunctions() {
    return dialect().hasFunctions();
  }

  /** The jobs and their runs. */
  public Catalog catalog() {
    return new Catalog(this);
  }

  /** Makes the schema, if it is missing. */
  public void prepare() {
    if (!prepared) {
      if (version() < Schema.VERSION) {
        new Migrations(database, schema).apply();
      }
      prepared = true;
    }
  }

  /** Becomes the only one who may change the job, or fails as busy. */
  public JobLock lock(String job) {
    JobLock.checkName(job);
    prepare();
    written = true;
    return JobLock.acquire(this, job);
  }

  /** A pooled connection in autocommit mode, for the caller to close. */
  public Connection connect() {
    return connections.borrow();
  }

  /** jOOQ on the connection, with the generated tables placed in this schema. */
  public DSLContext sql(Connection connection) {
    return Jooq.on(connection, dialect(), schema);
  }

  /** Reads from one snapshot, in a transaction, so that results can be streamed. */
  public <T extends @Nullable Object> T read(Function<DSLContext, T> work) {
    return inSnapshot(connection -> work.apply(sql(connection)));
  }

  /** Reads a job's current result, which stays whole however many runs replace it meanwhile. */
  public <T extends @Nullable Object> T read(
      String job, BiFunction<DSLContext, JobResult, T> work) {
    Catalog catalog = catalog();
    if (!exists()) {
      throw catalog.unknown(job, List.of());
    }
    return inSnapshot(connection -> work.apply(sql(connection), catalog.result(connection, job)));
  }

  /**
   * Runs a transaction, which is committed unless the work throws.
   *
   * @param doing for a message, such as "importing orders.csv"
   */
  public <T extends @Nullable Object> T transaction(String doing, Function<DSLContext, T> work) {
    return connections.inTransaction(doing, connection -> work.apply(sql(connection)));
  }

  /** Makes these the rows of a current result in the view {@code thresholds}. */
  public void replaceThresholds(JobResult result, List<SweepPoint> thresholds) {
    transaction(
        "saving the thresholds",
        sql -> {
          // Holding the row keeps the result from being retired, which would strand the new rows.
          var current = STORED_RUN.RUN_ID.eq(result.runId()).and(STORED_RUN.AGE.eq(0));
          if (sql.selectOne().from(STORED_RUN).where(current).forUpdate().fetch().isEmpty()) {
            throw failed("Job %s was replaced meanwhile. Run the sweep again.", result.job());
          }
          var table = STORED_THRESHOLD;
          sql.deleteFrom(table).where(table.RUN_ID.eq(result.runId())).execute();
          for (SweepPoint threshold : thresholds) {
            sql.insertInto(table)
                .set(table.RUN_ID, result.runId())
                .set(table.MIN_COUNT, threshold.minCount())
                .set(table.FACETS, threshold.facets())
                .set(table.COMPRESSED_ROWS, threshold.compressedRows())
                .set(table.ITEMSETS, threshold.itemsets())
                .execute();
          }
          return true;
        });
  }

  @Override
  public void close() {
    connections.close(written);
  }

  /** Whether the schema has been made. If so, it is up to date afterwards. */
  public boolean exists() {
    if (!prepared && database.exists()) {
      int version = version();
      prepared = version == Schema.VERSION;
      if (version > 0) {
        prepare();
      }
    }
    return prepared;
  }

  public Connections connections() {
    return connections;
  }

  public Dialect dialect() {
    return database.dialect();
  }

  private int version() {
    Dialect dialect = dialect();
    return connections.use(
        "reading schema " + schema,
        connection -> {
          dialect.checkVersion(connection);
          return Schema.version(connection, schema);
        });
  }

  private <T extends @Nullable Object> T inSnapshot(SqlFunction<Connection, T> work) {
    return connections.inSnapshot("reading the result", work);
  }
}
