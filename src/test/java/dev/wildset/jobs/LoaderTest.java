package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.db.Database;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.run.Progress;
import dev.wildset.jobs.run.Runner;
import dev.wildset.store.Store;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import dev.wildset.testing.WatchedDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Refreshes while another session reloads the source. The seed picks the load, the step of the
 * refresh at which it begins, and how far it gets at each later step.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class LoaderTest {
  private static final boolean IS_SLOW = Boolean.getBoolean("wildset.slow");
  private static final List<String> ENGINES = List.of("memory", "bitmap", "tidlist");
  private static final int MIN_COUNT = 3;

  /** A pushdown refresh has read its source by about this step. */
  private static final int READING_STEPS = 50;

  private final Map<String, Integer> outcomes = new TreeMap<>();
  private volatile Runnable beforeStep = () -> {};

  @Test
  void onPostgresEveryResultIsOfOneCommittedState() throws SQLException {
    TestDatabase database = TestDatabase.postgres();
    run(database, LoadedSource.POSTGRES, IS_SLOW ? 42 : 2, "set search_path = shop");
    assertThat(
            database.number(
                "select deadlocks from pg_stat_database where datname = current_database()"))
        .isZero();
    assertThat(outcomes).doesNotContainKey("failed");
  }

  @Test
  void onH2EveryResultIsOfOneCommittedState() throws SQLException {
    TestDatabase database = new TestDatabase("jdbc:h2:mem:loaded;LOCK_TIMEOUT=60000");
    run(database, List.of(LoadedSource.H2), IS_SLOW ? 50 : 3, "set schema shop");
  }

  private void run(TestDatabase database, List<LoadedSource> sources, int rounds, String useShop)
      throws SQLException {
    try (Connection loader = database.connect();
        Statement statement = loader.createStatement();
        HikariDataSource pool = new HikariDataSource()) {
      statement.execute("create schema shop");
      statement.execute(useShop);
      pool.setJdbcUrl(database.url());
      pool.setConnectionInitSql(useShop);
      pool.setMinimumIdle(0);
      Database watched = Database.of(WatchedDataSource.of(pool, () -> beforeStep.run()));
      try (Store store = Store.open(watched, "wildset")) {
        Runner runner = new Runner(() -> store, Budget.UNLIMITED, Progress.SILENT);
        int seed = 0;
        for (LoadedSource source : sources) {
          State state = State.random(RandomData.seeded(--seed));
          statement.execute("drop schema shop cascade; create schema shop; " + useShop);
          for (String sql : state.statements(source.setUp())) {
            statement.execute(sql);
          }
          for (int round = 0; round < rounds * ENGINES.size(); round++) {
            Job job = job(source, ENGINES.get(round / rounds));
            state = round(RandomData.seeded(--seed), source, state, runner, job, loader);
          }
        }
      }
    }
    System.out.println("Refreshes beside a loader: " + outcomes);
    assertThat(outcomes.keySet()).containsAnyOf("old state", "new state");
  }

  /** Returns the state that the loader has committed. */
  private State round(
      Random random, LoadedSource source, State old, Runner runner, Job job, Connection connection)
      throws SQLException {
    State loaded = State.random(random);
    String script = source.loads().get(random.nextInt(source.loads().size()));
    Set<String> before = published(connection);
    Loader loader = new Loader(connection, loaded.statements(script));
    int start = random.nextInt(READING_STEPS);
    int statementsPerStep = random.nextBoolean() ? 1 : 100;
    AtomicInteger step = new AtomicInteger();
    beforeStep =
        () -> {
          if (step.getAndIncrement() >= start) {
            loader.advance(statementsPerStep);
          }
        };
    WildsetException failure = null;
    try {
      runner.refresh(job);
    } catch (WildsetException e) {
      failure = e;
    } finally {
      beforeStep = () -> {};
      loader.finish();
    }
    Set<String> after = published(connection);
    String context = job.definition().text() + " from step " + start + " beside " + script;
    if (failure == null) {
      assertThat(after).as(context).isIn(old.expected(), loaded.expected());
    } else {
      assertThat(failure)
          .as(context)
          .hasMessageMatching("(?is).*(Another session|no table|not found|--allow-empty).*");
      assertThat(after).as(context).isEqualTo(before);
    }
    String outcome = after.equals(loaded.expected()) ? "new state" : "old state";
    outcomes.merge(failure == null ? outcome : "failed", 1, Integer::sum);
    return loaded;
  }

  private static Job job(LoadedSource source, String engine) {
    String words =
        """
        ["mine", "%s", "--tid=tid", "--item=item", "--engine=%s", "--min-count=%d",
         "--no-findings=true", "--threads=2"]
        """;
    return Job.of(
        "job", Definition.parse(words.formatted(source.option(), engine, MIN_COUNT)), Map.of());
  }

  private static Set<String> published(Connection connection) throws SQLException {
    Set<String> result = new TreeSet<>();
    if (!TestDatabase.rows(
            connection, "select 1 from information_schema.views where lower(table_name) = 'facets'")
        .isEmpty()) {
      for (String query :
          List.of(
              "select transactions from wildset.jobs", "select items, count from wildset.facets")) {
        TestDatabase.rows(connection, query).forEach(row -> result.add(row.toString()));
      }
    }
    return result;
  }

  /** Transactions, of which the even ones get a low id and the odd ones a high one. */
  private record State(SetFamily transactions) {
    static State random(Random random) {
      int size = 12 + random.nextInt(8);
      return new State(
          SetFamily.of(
              6,
              IntStream.range(0, size)
                  .mapToObj(i -> RandomData.set(random, 6, 0.4).with(random.nextInt(3)))
                  .toList()));
    }

    Set<String> expected() {
      Set<String> result = new TreeSet<>(List.of("[" + transactions.size() + "]"));
      for (ItemSet facet : BruteForce.maximal(BruteForce.frequent(transactions, MIN_COUNT))) {
        List<Integer> items = facet.stream().boxed().toList();
        result.add(List.of(items, BruteForce.count(transactions, facet)).toString());
      }
      return result;
    }

    List<String> statements(String script) {
      String filled =
          script
              .replace("$low", "values " + lines(0))
              .replace("$high", "values " + lines(1))
              .replace("$all", "values " + lines(0) + ", " + lines(1));
      return List.of(filled.split("(?<!\\\\); ")).stream().map(s -> s.replace("\\;", ";")).toList();
    }

    private String lines(int half) {
      List<String> lines = new ArrayList<>();
      for (int tid = half; tid < transactions.size(); tid += 2) {
        for (int item : transactions.get(tid).toArray()) {
          lines.add("(" + (100 * half + tid) + ", '" + item + "')");
        }
      }
      return String.join(", ", lines);
    }
  }

  /**
   * Runs one load on a thread of its own, a statement at a time. Once it has begun it also goes on
   * unasked, since the refresh may be waiting for its locks. It must never fail.
   */
  private static final class Loader {
    private static final int PATIENCE_MILLIS = 40;

    private final Semaphore permitted = new Semaphore(0);
    private final Semaphore completed = new Semaphore(0);
    private final CompletableFuture<Void> ended;

    Loader(Connection connection, List<String> statements) {
      ended =
          CompletableFuture.runAsync(
              () -> load(connection, statements), task -> new Thread(task).start());
    }

    /** Lets it run some statements, and waits until they are done or seem to be blocked. */
    void advance(int statements) {
      completed.drainPermits();
      permitted.release(statements);
      int left = statements;
      while (left > 0 && !ended.isDone() && await(completed)) {
        left--;
      }
    }

    void finish() {
      permitted.release(1000);
      ended.join();
    }

    private void load(Connection connection, List<String> statements) {
      try (Statement statement = connection.createStatement()) {
        connection.setAutoCommit(false);
        permitted.acquireUninterruptibly();
        for (String sql : statements) {
          statement.execute(sql);
          completed.release();
          await(permitted);
        }
        connection.commit();
        connection.setAutoCommit(true);
      } catch (SQLException e) {
        throw new AssertionError("The loader was harmed.", e);
      } finally {
        completed.release();
      }
    }

    private static boolean await(Semaphore signal) {
      try {
        return signal.tryAcquire(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
