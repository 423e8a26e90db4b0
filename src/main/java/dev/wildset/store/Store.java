package dev.wildset.store;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.store.generated.Tables.STORED_RUN;
import static dev.wildset.store.generated.Tables.STORED_THRESHOLD;

import dev.wildset.db.Connections;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect.Feature;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.SweepPoint;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.schema.ResultSchema;
import java.sql.Connection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** The entry point to the stored jobs and results. Any number of threads may use it. */
public final class Store implements AutoCloseable {
  /** The schema that is used unless another is named. */
  public static final String DEFAULT_SCHEMA = "wildset";

  private final ResultSchema schema;
  private volatile boolean written;

  private Store(ResultSchema schema) {
    this.schema = schema;
  }

  /**
   * Connects, and upgrades a schema of an earlier release. Where there is no schema or no file yet,
   * none is made: the store has no jobs until one is locked.
   */
  public static Store open(Database database, String schema) {
    Store store = new Store(new ResultSchema(database, schema));
    try {
      store.schema.exists();
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Where the store is. */
  public Database database() {
    return schema.database();
  }

  /** The schema's name, which needs no quotes in SQL. */
  public String schema() {
    return schema.name();
  }

  /** Whether the schema has functions, such as {@code support_count}, beside its views. */
  public boolean hasFunctions() {
    return schema.dialect().has(Feature.FUNCTIONS);
  }

  /** The jobs and their runs. */
  public Catalog catalog() {
    return new Catalog(schema);
  }

  /** Makes the schema, if it is missing. */
  public void prepare() {
    schema.prepare();
  }

  /** Takes the lock that allows changing the job, or fails as busy. */
  public JobLock lock(String job) {
    JobLock.checkName(job);
    prepare();
    written = true;
    return JobLock.acquire(schema, job);
  }

  /** A warning for a login that writes here, if it thereby lends its rights to another role. */
  public Optional<String> ownerWarning() {
    return schema
        .connections()
        .use("reading schema " + schema(), open -> schema.dialect().otherOwner(open, schema()))
        .map(
            owner ->
                ("Schema %s belongs to the role %s, whose stored definitions and triggers run with"
                        + " the rights of this login. Log in as %2$s instead.")
                    .formatted(schema(), owner));
  }

  /** A pooled connection in autocommit mode, for the caller to close. */
  public Connection connect() {
    return schema.connections().borrow();
  }

  /** jOOQ on the connection, with the generated tables placed in this schema. */
  public DSLContext sql(Connection connection) {
    return schema.sql(connection);
  }

  /** Reads from one snapshot, in a transaction, so that results can be streamed. */
  public <T extends @Nullable Object> T read(Function<DSLContext, T> work) {
    return schema.connections().inSnapshot("reading the result", open -> work.apply(sql(open)));
  }

  /** Reads a job's current result, which stays whole however many runs replace it meanwhile. */
  public <T extends @Nullable Object> T read(
      String job, BiFunction<DSLContext, JobResult, T> work) {
    return catalog().read(job, work);
  }

  /** Replaces a current result's rows in the view {@code thresholds}, unless it was replaced. */
  public void replaceThresholds(JobResult result, List<SweepPoint> thresholds) {
    Connections connections = schema.connections();
    connections.inTransaction(
        "saving the thresholds",
        open -> {
          DSLContext sql = sql(open);
          // Locks the run's row, or the result could be removed and leave the new rows behind.
          var current = STORED_RUN.RUN_ID.eq(result.runId()).and(STORED_RUN.AGE.eq(0));
          if (sql.selectOne().from(STORED_RUN).where(current).forUpdate().fetch().isEmpty()) {
            throw failed("Job %s was replaced meanwhile. Run the sweep again.", result.job());
          }
          var table = STORED_THRESHOLD;
          sql.deleteFrom(table).where(table.RUN_ID.eq(result.runId())).execute();
          for (SweepPoint point : thresholds) {
            sql.insertInto(table)
                .values(
                    result.runId(),
                    point.minCount(),
                    point.facets(),
                    point.compressedRows(),
                    point.itemsets())
                .execute();
          }
          return true;
        });
  }

  @Override
  public void close() {
    schema.close(written);
  }
}
