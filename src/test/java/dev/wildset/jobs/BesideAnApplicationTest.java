package dev.wildset.jobs;

import static java.util.concurrent.CompletableFuture.runAsync;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A role with few rights reads a PostgreSQL source that an application is working on. */
@Timeout(120)
class BesideAnApplicationTest {
  private static final Executor NEW_THREAD = task -> new Thread(task).start();
  private static final String RELOAD =
      "truncate private.lines; insert into private.lines select n / 2, n % 2, 0"
          + " from generate_series(0, 13) n";

  private static final String GRANT_TABLE =
      "grant usage on schema private to modest; grant select on private.lines to modest";

  private static TestDatabase database;
  private static Cli cli;
  private Connection application;

  @BeforeAll
  static void createRole() {
    database = TestDatabase.postgres();
    database.execute("create role modest login", "create schema wildset authorization modest");
    cli = Cli.on(database.url().replace("user=postgres", "user=modest"));
  }

  @BeforeEach
  void createSources() throws SQLException {
    database.execute(
        "drop schema if exists private, shown cascade",
        "create schema private; create schema shown; grant usage on schema shown to modest",
        "create table private.lines (tid, item, secret) as"
            + " select n / 2, n % 2, 0 from generate_series(0, 5) n",
        "create view shown.lines as select tid, item from private.lines",
        "grant select on shown.lines to modest");
    application = database.connect();
    application.setAutoCommit(false);
  }

  @AfterEach
  void disconnect() throws SQLException {
    application.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "bitmap"})
  void aReloadIsWaitedForBeneathAView(String engine) throws Exception {
    assertThat(transactionsAfter(RELOAD, "--table=shown.lines", "--engine=" + engine)).isEqualTo(7);
  }

  @Test
  void aReloadIsWaitedForByARoleThatMayReadOnlySomeColumns() throws Exception {
    database.execute(
        "grant usage on schema private to modest",
        "grant select (tid, item) on private.lines to modest");
    assertThat(transactionsAfter(RELOAD, "--query=select tid, item from private.lines"))
        .isEqualTo(7);
  }

  @Test
  void aReplacedViewIsReadWithTheRowsThatCameWithIt() throws Exception {
    String change =
        "create or replace view shown.lines as select tid, item from private.lines where tid > 0;"
            + " insert into private.lines values (8, 0), (9, 0)";
    assertThat(transactionsAfter(change, "--table=shown.lines")).isEqualTo(4);
  }

  @Test
  void aChangeThatWasRolledBackOrAConcurrentRefreshIsNoConflict() throws SQLException {
    database.execute(
        "create materialized view shown.frozen as table shown.lines",
        "create unique index on shown.frozen (tid, item); grant select on shown.frozen to modest",
        "begin; alter materialized view shown.frozen rename item to other; rollback");
    send("refresh materialized view concurrently shown.frozen");
    assertThat(mine("--table=shown.frozen").succeeded().err()).doesNotContain("Starting again");
  }

  @Test
  void waitingEndsAtTheRolesLockTimeoutOrOnCancelling() throws Exception {
    database.execute(GRANT_TABLE);
    send(RELOAD);
    for (String table : List.of("--table=shown.lines", "--table=private.lines")) {
      assertThat(cli.with("PGOPTIONS", "-c lock_timeout=500").run(words(table)).failedWith(1))
          .contains("Another session", "lock timeout");
    }
    AtomicReference<Runnable> cancel = new AtomicReference<>();
    CompletableFuture<Outcome> run =
        supplyAsync(
            () ->
                cli.runWatched(
                    terminal -> cancel.set(terminal.cancellation()::cancel),
                    words("--table=private.lines")),
            NEW_THREAD);
    awaitLockWaitOf("modest");
    cancel.get().run();
    assertThat(run.join().err()).contains("Cancelled");
  }

  /** The view's gate holds the run inside its fingerprint, until the ALTER is waiting for it. */
  @Test
  void aPushdownRunYieldsToAnAlterTable() throws Exception {
    database.execute(
        "create function shown.gate() returns boolean language sql set lock_timeout = 0"
            + " as 'select pg_advisory_xact_lock_shared(7); select true'",
        "create or replace view shown.lines as select tid, item from private.lines where"
            + " current_query() not like '%hashint8%' or shown.gate()");
    send("select pg_advisory_xact_lock(7)");
    CompletableFuture<Outcome> run =
        supplyAsync(() -> mine("--table=shown.lines", "--engine=tidlist"), NEW_THREAD);
    awaitLockWaitOf("modest");
    CompletableFuture<Void> alter =
        runAsync(() -> database.execute("alter table private.lines add note text"), NEW_THREAD);
    awaitLockWaitOf("postgres");
    application.commit();
    alter.get();
    assertThat(run.get().succeeded().json()).containsEntry("transactions", 3L);
    assertThat(run.get().err()).contains("Starting again");
  }

  @Test
  void rowLevelSecurityIsWarnedOfOnlyWhereItApplies() {
    database.execute(
        "alter table private.lines enable row level security",
        "create policy first_only on private.lines using (tid = 0)",
        GRANT_TABLE);
    mine("--table=private.lines").succeeded();
    assertThat(cli.run("refresh", "--quiet").succeeded().err())
        .contains("Row-level security on private.lines");
    assertThat(mine("--table=shown.lines").succeeded().err()).doesNotContain("Row-level");
    database.execute("alter view shown.lines set (security_invoker = on)");
    assertThat(mine("--table=shown.lines", "--engine=bitmap").succeeded().err())
        .contains("Row-level security on private.lines");
  }

  /** Mines while the change is uncommitted, and commits it once the run waits for it. */
  private long transactionsAfter(String change, String... source) throws Exception {
    send(change);
    CompletableFuture<Outcome> run = supplyAsync(() -> mine(source), NEW_THREAD);
    awaitLockWaitOf("modest");
    application.commit();
    return (Long) run.get().succeeded().json().get("transactions");
  }

  private void send(String sql) throws SQLException {
    application.createStatement().execute(sql);
  }

  private static Outcome mine(String... source) {
    return cli.run(words(source));
  }

  private static Object[] words(String... source) {
    return new Object[] {
      "mine", "--name=job", "--tid=tid", "--item=item", "--min-count=1", "--json", List.of(source)
    };
  }

  private static void awaitLockWaitOf(String role) throws InterruptedException {
    String waiting =
        "select count(*) from pg_stat_activity where datname = current_database()"
            + " and usename = ? and wait_event_type = 'Lock'";
    while (database.number(waiting, role) == 0) {
      Thread.sleep(20);
    }
  }
}
