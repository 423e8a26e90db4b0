package dev.wildset.store.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.Main;
import dev.wildset.db.Jdbc;
import dev.wildset.store.publish.Victim;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of release 1.0 are converted, by a process that is killed and then by another. */
class StorageUpgradeTest {
  private static final Path FIXTURES = Path.of("src/test/resources/upgrade");

  private static final List<String> VIEWS =
      List.of(
          "wildset.facets",
          "wildset.facet_items",
          "wildset.facet_history",
          "wildset.facet_changes",
          "wildset.compressed_rows",
          "wildset.row_items",
          "public.own");

  @Test
  void postgresKeepsResultsGrantsAndUsersViews(@TempDir Path folder) throws Exception {
    TestDatabase database = UpgradeTest.restore(FIXTURES.resolve("v6.sql.gz"), folder);
    addViewAndRows(database);
    database.execute(
        "create role upgraded_reader login",
        "grant usage on schema wildset to upgraded_reader",
        "grant select on " + String.join(", ", VIEWS) + " to upgraded_reader",
        "alter database "
            + database.lines("select current_database()").get(0)
            + " set client_connection_check_interval = 50",
        // Stops the upgrade at its last step, when everything has been copied.
        "create function trap() returns event_trigger language plpgsql as $$ begin if exists (select from pg_event_trigger_dropped_objects() where object_name = 'stored_row') then perform pg_sleep(120); end if; end $$",
        "create event trigger trap on sql_drop execute function trap()");
    TestDatabase reader = new TestDatabase(database.url().replace("=postgres", "=upgraded_reader"));
    List<String> before = everything(reader);

    Process victim = start(Main.class, "jobs", "--db", database.url());
    try {
      String asleep =
          "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep' and query like '%drop table%'";
      while (database.number(asleep) == 0) {
        assertThat(victim.isAlive()).isTrue();
        Thread.sleep(100);
      }
    } finally {
      victim.destroyForcibly().waitFor();
    }
    assertThat(everything(reader)).isEqualTo(before);
    database.execute("drop function trap cascade");
    assertUpgradeEnds(database, reader, before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v6.sql.gz", "v6.mv.db.gz"})
  void aViewOnAnOldTableIsNamedAndCanBeDropped(String fixture, @TempDir Path folder)
      throws Exception {
    TestDatabase database = UpgradeTest.restore(FIXTURES.resolve(fixture), folder);
    database.execute("create view in_the_way as select * from wildset.stored_facet");
    assertThat(Cli.on(database.url()).run("jobs").err())
        .containsIgnoringCase("in_the_way")
        .contains("Drop it");
    database.execute("drop view in_the_way");
    Cli.on(database.url()).run("jobs").succeeded();
  }

  @Test
  void postgresNamesTheReaderThatItWaitsFor(@TempDir Path folder) throws Exception {
    TestDatabase database = UpgradeTest.restore(FIXTURES.resolve("v6.sql.gz"), folder);
    try (Connection reader = database.connect()) {
      reader.setAutoCommit(false);
      String read = "select pg_backend_pid() from wildset.facets";
      int pid = Jdbc.query(reader, read, row -> row.getInt(1)).get(0);
      Process upgrade = start(Main.class, "jobs", "--db", database.url());
      try {
        assertThat(upgrade.inputReader().lines().filter(line -> line.contains("wait")).findFirst())
            .hasValueSatisfying(line -> assertThat(line).contains("(pid " + pid + " "));
        reader.commit();
        assertThat(upgrade.waitFor()).isZero();
      } finally {
        upgrade.destroyForcibly().waitFor();
      }
    }
  }

  @Test
  void postgresLetsReadersInWhileOldRulesGetTheirPValues(@TempDir Path folder) throws Exception {
    TestDatabase database = UpgradeTest.restore(FIXTURES.resolve("v6.sql.gz"), folder);
    database.execute(
        "create table seen (exclusive_locks bigint)",
        "create function watch() returns trigger language plpgsql as $$ begin insert into public.seen select count(*) from pg_locks where pid = pg_backend_pid() and mode = 'AccessExclusiveLock'; return null; end $$",
        "create trigger watch after update on wildset.stored_rule for each row execute function watch()");
    Cli.on(database.url()).run("jobs").succeeded();
    assertThat(database.lines("select distinct exclusive_locks from seen")).containsExactly("0");
  }

  @Test
  void h2KeepsResultsGrantsAndUsersViews(@TempDir Path folder) throws Exception {
    TestDatabase database = UpgradeTest.restore(FIXTURES.resolve("v6.mv.db.gz"), folder);
    addViewAndRows(database);
    database.execute(
        "create user reader password 'x'",
        "grant select on " + String.join(", ", VIEWS) + " to reader",
        // Stops the upgrade when the blocks are filled and no view has moved.
        "create table wildset.stored_number (n integer primary key)",
        "create trigger wildset.trap after insert on wildset.stored_number for each row call '"
            + Victim.class.getName()
            + "'");
    TestDatabase reader = new TestDatabase(database.url() + ";USER=reader;PASSWORD=x");
    List<String> before = everything(reader);

    Process victim = start(Victim.class, database.url(), "never");
    try {
      assertThat(victim.inputReader().lines().anyMatch("ready"::equals)).isTrue();
    } finally {
      victim.destroyForcibly().waitFor();
    }
    assertThat(everything(reader)).isEqualTo(before);
    database.execute("drop trigger wildset.trap");
    assertUpgradeEnds(database, reader, before);

    // As if it had been killed after dropping the old tables, before recording its success.
    database.execute("delete from wildset.\"wildset_schema_history\" where \"version\" > '6'");
    assertUpgradeEnds(database, reader, before);
  }

  /** Adds a view on ours, and a result with groups and with more rows than fill a block. */
  private static void addViewAndRows(TestDatabase database) {
    String series =
        database.url().startsWith("jdbc:h2")
            ? "system_range(1, 150) s(n)"
            : "generate_series(1, 150) s(n)";
    database.execute(
        "create view public.own as select r.row_id, r.pattern, f.items from wildset.compressed_rows r join wildset.facets f on f.job = r.job and f.facet_id = r.facet_id",
        "insert into wildset.stored_run (run_id, job, root_job, status, age, started_at, facets, compressed_rows) values (-1, 'more', 'more', 'succeeded', 0, current_timestamp, 75, 150)",
        "insert into wildset.stored_facet select -1, n, n, array['a', 'b', 'c, d', 'e', 'f', 'g', 'h', 'i', 'j', 'k' || n] from "
            + series
            + " where n <= 75",
        "insert into wildset.stored_row select -1, n, (n + 1) / 2, array['c, d', 'k' || (n + 1) / 2], array['b'], array['e', 'j', 'a', 'f'], array[1, 1, 2, 2], 18, 18 * (n - 1),"
            + " 'c, d + k' || (n + 1) / 2 || ' + any of (e, j) + any of (a, f) + optionally (b)' from "
            + series);
  }

  private static void assertUpgradeEnds(
      TestDatabase database, TestDatabase reader, List<String> before) {
    assertThat(Cli.on(database.url()).run("jobs").succeeded().err())
        .contains("Upgrading schema wildset");
    assertThat(database.number("select version from wildset.wildset_version"))
        .isEqualTo(ResultSchema.VERSION);
    assertThat(everything(reader)).isEqualTo(before);
    assertThat(
            database.lines(
                "select itemsets_before from wildset.stored_row_mark where run_id = -1 order by mark"))
        .containsExactly("0", "1152", "2304");
  }

  private static List<String> everything(TestDatabase reader) {
    List<String> lines =
        VIEWS.stream()
            .flatMap(view -> reader.lines("select * from " + view).stream().sorted())
            .toList();
    assertThat(lines).hasSizeGreaterThan(1000);
    return lines;
  }

  private static Process start(Class<?> main, String... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Stream<String> jvm =
        Stream.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return new ProcessBuilder(Stream.concat(jvm, Stream.of(arguments)).toList())
        .redirectErrorStream(true)
        .start();
  }
}
