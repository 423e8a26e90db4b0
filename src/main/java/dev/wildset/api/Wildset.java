package dev.wildset.api;

import dev.wildset.db.Database;
import dev.wildset.jobs.run.Estimate;
import dev.wildset.jobs.run.Progress;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.jobs.run.Runner;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.publish.JobLock;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The results in one schema of a PostgreSQL or H2 database: the same that the command line writes
 * and the views show. One instance serves any number of threads.
 *
 * <pre>{@code
 * try (Wildset wildset = Wildset.open(dataSource, "wildset")) {
 *   wildset.mine("baskets", Mining.ofTable("order_lines", "order_id", "product").minCount(10));
 *   wildset.result("baskets").recommend(List.of("bread"), 5);
 * }
 * }</pre>
 */
public final class Wildset implements AutoCloseable {
  private final Store store;
  private final @Nullable DataSource dataSource;

  private Wildset(Store store, @Nullable DataSource dataSource) {
    this.store = store;
    this.dataSource = dataSource;
  }

  /**
   * Opens the results behind a data source. Nothing is created until something is mined.
   *
   * @param dataSource stays open, and must be able to lend several connections at once
   * @param schema where the results are; the command line's default is {@code wildset}
   * @return the results, to be closed
   */
  public static Wildset open(DataSource dataSource, String schema) {
    return new Wildset(Store.open(Database.of(dataSource), schema), dataSource);
  }

  /**
   * Opens the results at a URL, with a pool of connections of their own.
   *
   * @param url a JDBC URL or {@code postgres://user@host/db}; a missing password is looked for
   *     where the command line looks
   * @param schema where the results are; the command line's default is {@code wildset}
   * @return the results, to be closed
   */
  public static Wildset open(String url, String schema) {
    return new Wildset(Store.open(Database.results(url, System.getenv()), schema), null);
  }

  /**
   * Mines, and publishes the result in one transaction. On failure the last result stays.
   *
   * @param job the name; a job that has it already is replaced
   * @param mining what to mine
   */
  public void mine(String job, Mining mining) {
    runner(mining).publish(mining.job(job, dataSource)).estimate().ifPresent(e -> log(job, e));
  }

  /**
   * As {@link #mine}, unless the job's result came from the same settings and the same data.
   * Collections are always mined.
   *
   * @param job the name
   * @param mining what to mine
   * @return whether there is a new result
   */
  public boolean refresh(String job, Mining mining) {
    RunSummary summary = runner(mining).refresh(mining.job(job, dataSource));
    summary.estimate().ifPresent(e -> log(job, e));
    return summary.status() != RunSummary.Status.UNCHANGED && summary.estimate().isEmpty();
  }

  private static void log(String job, Estimate estimate) {
    LoggerFactory.getLogger("dev.wildset").info("{} would take {}.", job, estimate.describe());
  }

  /**
   * Lists the jobs that have a result.
   *
   * @return their names; a job with segments has one for each, as {@code JOB/value}
   */
  public List<String> jobs() {
    return store.catalog().results().stream().map(JobResult::job).toList();
  }

  /**
   * Gives access to a job's result.
   *
   * @param job one of {@link #jobs}
   * @return a handle that always answers from the job's latest result
   */
  public StoredResult result(String job) {
    return new StoredResult(store, store.catalog().result(job).job());
  }

  /**
   * Removes a job and its results.
   *
   * @param job the name that it was mined under
   */
  public void drop(String job) {
    if (!store.catalog().knows(job)) {
      throw store.catalog().unknown(job);
    }
    try (JobLock lock = store.lock(job)) {
      lock.drop();
    }
  }

  /** Closes the connections that this opened. */
  @Override
  public void close() {
    store.close();
  }

  private Runner runner(Mining mining) {
    return new Runner(() -> store, mining.budget(), Progress.SILENT);
  }
}
