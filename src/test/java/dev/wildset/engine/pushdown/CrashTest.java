package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.jobs.run.Progress;
import dev.wildset.jobs.run.Runner;
import dev.wildset.jobs.run.Sweep;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import dev.wildset.testing.WatchedDataSource;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Crashes a server between two steps of a run, and lets it recover before the next. Recovery
 * empties the work tables. The pool is emptied too, so that later statements get sound connections
 * and meet those tables.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class CrashTest {
  private static final boolean IS_SLOW = Boolean.getBoolean("wildset.slow");
  private static final int SAMPLED_CRASHES = 3;

  private static final List<String> STORED_NUMBERS =
      List.of(
          "select transactions, facets, itemsets from wildset.jobs",
          "select items, count from wildset.facets order by items",
          "select item, count from wildset.items order by item",
          "select wildset.support_count('job', '{2,5}')");

  private static final String THRESHOLDS =
      "select min_count, facets, itemsets from wildset.thresholds order by min_count";

  private static EmbeddedPostgres server;
  private static TestDatabase database;
  private static HikariDataSource pool;

  private int steps;
  private int crashStep;

  @BeforeAll
  static void start() throws IOException {
    server =
        PostgresServer.builder()
            .setServerConfig("synchronous_commit", "on")
            .setServerConfig("shared_buffers", "8MB")
            .setServerConfig("max_connections", "40")
            .start();
    database = TestDatabase.postgres(server.getPort(), "postgres");
    pool = new HikariDataSource();
    pool.setJdbcUrl(database.url());
    pool.setMinimumIdle(0);
    database.execute(
        "create unlogged table alive ()",
        "create table lines as select t, i from generate_series(1, 60) t, generate_series(2, 6) i"
            + " where t % i = 0");
  }

  @AfterAll
  static void stop() throws IOException {
    pool.close();
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitmap", "tidlist"})
  void noCrashMakesMineStoreAWrongNumber(String engine) {
    run(-1, store -> mine(store, "memory"));
    List<String> right = lines(STORED_NUMBERS);
    crashAtSteps(
        store -> mine(store, engine), () -> assertThat(lines(STORED_NUMBERS)).isEqualTo(right));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitmap", "tidlist"})
  void noCrashMakesSweepStoreAWrongNumber(String engine) {
    run(-1, store -> mine(store, "memory"));
    run(-1, CrashTest::sweep);
    List<String> right = lines(List.of(THRESHOLDS));
    assertThat(right).hasSize(2);
    run(-1, store -> mine(store, engine));
    crashAtSteps(CrashTest::sweep, () -> assertThat(lines(List.of(THRESHOLDS))).isEqualTo(right));
  }

  private void crashAtSteps(Consumer<Store> work, Runnable check) {
    run(-1, work);
    check.run();
    int all = steps;
    int stride = IS_SLOW ? 1 : all / SAMPLED_CRASHES + 1;
    int failures = 0;
    for (int step = stride / 2; step < all; step += stride) {
      try {
        run(step, work);
      } catch (WildsetException e) {
        assertThat(e).as("step %d", step).hasMessageContaining("lost");
        failures++;
      }
      check.run();
    }
    System.out.printf("Of %d steps, a crash failed the run at %d.%n", all, failures);
    assertThat(failures).isPositive();
    run(-1, work);
    assertThat(LeftoverTables.in(database)).isEmpty();
  }

  private void run(int crashAt, Consumer<Store> work) {
    steps = 0;
    crashStep = crashAt;
    Database watched = Database.of(WatchedDataSource.of(pool, this::step));
    try (Store store = Store.open(watched, "wildset")) {
      work.accept(store);
    }
  }

  private synchronized void step() {
    if (steps++ == crashStep) {
      crash();
    }
  }

  /** When one of its processes is killed, the server ends all the others, and recovers. */
  private static void crash() {

    try (Connection victim = database.connect()) {
      TestDatabase.rows(victim, "insert into alive select returning 1");
      Object pid = TestDatabase.rows(victim, "select pg_backend_pid()").get(0).get(0);
      assertThat(ProcessHandle.of((Integer) pid).orElseThrow().destroyForcibly()).isTrue();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    while (!hasRecovered()) {
      LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
    }
    pool.getHikariPoolMXBean().softEvictConnections();
  }

  private static boolean hasRecovered() {
    try {
      return database.number("select count(*) from alive") == 0;
    } catch (IllegalStateException stillDown) {
      return false;
    }
  }

  private static void mine(Store store, String engine) {
    new Runner(() -> store, Budget.UNLIMITED, Progress.SILENT)
        .publish(Job.of("job", definition(engine), Map.of()));
  }

  private static void sweep(Store store) {
    List<Threshold> counts =
        List.of(Threshold.of(Option.MIN_COUNT, "2"), Threshold.of(Option.MIN_COUNT, "9"));
    new Sweep(store, definition("auto").settings(), Budget.UNLIMITED, Progress.SILENT)
        .run("job", counts);
  }

  private static Definition definition(String engine) {
    return Definition.parse(
        """
        ["mine", "--table=lines", "--tid=t", "--item=i", "--min-count=5", "--threads=1",
         "--engine=%s"]
        """
            .formatted(engine));
  }

  private static List<String> lines(List<String> queries) {
    List<String> lines = new ArrayList<>();
    try (Connection connection = pool.getConnection()) {
      for (String query : queries) {
        TestDatabase.rows(connection, query).forEach(row -> lines.add(row.toString()));
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return lines;
  }
}
