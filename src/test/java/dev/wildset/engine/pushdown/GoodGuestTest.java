package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.output.Terminal;
import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.db.Database;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.store.Store;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How a run on PostgreSQL ends when something goes wrong, and what it leaves. */
@Timeout(60)
class GoodGuestTest {
  private static final String SLEEPERS =
      "from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";

  private static TestDatabase database;
  private static Cli cli;

  @BeforeAll
  static void mineOnce() {
    database = TestDatabase.postgres();
    cli = Cli.on(database.url()).with("WILDSET_RETRY_SECONDS", "0");
    database.execute(
        "create table sales (tid, item) as values (1, 'a'), (1, 'b'), (2, 'a'), (2, 'b'), (3, 'c')",
        view("slow", "pg_sleep(600) is not null"));
    cli.run(mine("sales")).succeeded();
  }

  @AfterEach
  void theLastResultStaysAndNothingElseDoes() {
    assertThat(database.lines("select items, count from wildset.facets where job = 'j'"))
        .containsExactly("[a, b] | 2");
    assertThat(LeftoverTables.in(database)).isEmpty();
    assertThat(database.number("select count(*) " + SLEEPERS)).isZero();
  }

  @Test
  void aStatementTimeoutIsNamed() {
    String impatient = database.url() + "&options=-c%20statement_timeout=1500";
    assertThat(cli.run(mine("slow"), "--db", impatient).failedWith(1))
        .contains("statement timeout", "slow");
  }

  @Test
  void aLostConnectionIsNamed() {
    CompletableFuture<Outcome> run = CompletableFuture.supplyAsync(() -> cli.run(mine("slow")));
    awaitSleeper();
    database.execute(
        "select pg_terminate_backend(pid) from pg_stat_activity"
            + " where datname = current_database() and application_name ilike 'wildset%'");
    assertThat(run.join().failedWith(1)).containsIgnoringCase("connection").contains("lost");
  }

  @Test
  void aMissingPrivilegeIsNamed() {
    database.execute(
        "create role guest_without_create login",
        "grant usage on schema wildset to guest_without_create",
        "grant select on all tables in schema public, wildset to guest_without_create");
    String url = database.url().replace("user=postgres", "user=guest_without_create");
    assertThat(cli.run(mine("sales"), "--db", url, "--dry-run").failedWith(1))
        .contains("privilege", "creating work tables", "schema wildset");
  }

  @Test
  void cancellingStopsTheStatementAndOtherRunsLeaveItsTablesAlone() {
    AtomicReference<Terminal> terminal = new AtomicReference<>();
    CompletableFuture<Outcome> run =
        CompletableFuture.supplyAsync(() -> cli.runWatched(terminal::set, mine("slow")));
    awaitSleeper();
    assertThat(database.lines("select application_name " + SLEEPERS).get(0)).startsWith("wildset");
    database.execute("create table wildset.work_0123456789abcdef_not_ours (n int)");
    List<String> inUse = LeftoverTables.in(database);
    cli.run(mine("sales"), "--dry-run").succeeded();
    assertThat(LeftoverTables.in(database)).hasSize(2).hasSameElementsAs(inUse);
    database.execute("drop table wildset.work_0123456789abcdef_not_ours");

    terminal.get().cancellation().cancel();
    assertThat(run.join().err()).contains("Cancelled");
  }

  @Test
  void theNextRunDropsTheTablesOfOneThatWasKilled(@TempDir Path folder) throws Exception {
    Object[] arguments = mine("slow").toArray();
    arguments[1] = "--db=" + database.url();
    Program killed = Program.start(folder, List.of(), arguments);
    try {
      awaitSleeper();
    } finally {
      killed.process().destroyForcibly().waitFor();
    }
    // The server gives up the statement once it notices that the client has gone.
    await(() -> database.number("select count(*) " + SLEEPERS) == 0);
    assertThat(LeftoverTables.in(database)).isNotEmpty();
    cli.run(mine("sales").stream().map(word -> word.replace("bitmap", "memory")).toList())
        .succeeded();
  }

  @Test
  void aSourceThatWouldWriteIsRefused() {
    database.execute(
        "create table audit (n int)",
        "create function noted() returns boolean language sql"
            + " as 'insert into audit values (1) returning true'",
        view("audited", "noted()"));
    assertThat(cli.run(mine("audited")).failedWith(2)).contains("only read");
    assertThat(database.number("select count(*) from audit")).isZero();
  }

  @Test
  void theLayoutComesFromTheSnapshotThatWasFingerprinted() throws SQLException {
    database.execute("create table growing as table sales");
    Source source =
        Source.of(OptionValues.NONE.plus(Option.TABLE, "growing"))
            .with(Option.TID, "tid")
            .with(Option.ITEM, "item");
    try (Store store = Store.open(Database.results(database.url(), Map.of()), "wildset");
        Connection connection = database.connect();
        OrderLines lines = SqlSource.open(connection, source, Budget.UNLIMITED)) {
      lines.fingerprint(Budget.UNLIMITED);
      database.execute("insert into growing values (4, 'late')");
      EngineRequest request =
          EngineRequest.silent(EngineName.BITMAP, 1, Heap.bytes(), Budget.UNLIMITED);
      try (PushdownEngine pushdown = PushdownEngine.read(lines, true, store, request)) {
        assertThat(pushdown.open("").names(1)).containsExactly("a", "b", "c");
      }
    }
  }

  /** A view that tests the condition only when it is copied to a work table. */
  private static String view(String name, String condition) {
    return "create view %s as select * from sales".formatted(name)
        + " where case when current_query() like '%insert into%' then "
        + condition
        + " else true end";
  }

  private static List<String> mine(String table) {
    return List.of(
        ("mine --threads=2 --name j --engine bitmap --min-count 2 --tid tid --item item --table "
                + table)
            .split(" "));
  }

  private static void awaitSleeper() {
    await(() -> database.number("select count(*) " + SLEEPERS) > 0);
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      try {
        Thread.sleep(50);
      } catch (InterruptedException timedOut) {
        throw new AssertionError(timedOut);
      }
    }
  }
}
