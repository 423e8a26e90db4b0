package dev.wildset.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.db.Database;
import dev.wildset.store.publish.JobLock;
import dev.wildset.testing.Cli;
import dev.wildset.testing.PgBouncer;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PgBouncerTest {
  @Test
  void everythingWorksInTransactionModeAndLeavesNoSessionState(@TempDir Path folder)
      throws IOException {
    try (PgBouncer bouncer = PgBouncer.start(folder, PostgresServer.port())) {
      TestDatabase direct = TestDatabase.postgres();
      direct.execute(
          "create table lines as select t, i from generate_series(1, 60) t, generate_series(1, 6) i"
              + " where t % i = 0");
      String name = direct.lines("select current_database()").get(0);
      TestDatabase pooled =
          new TestDatabase(
              TestDatabase.postgres(bouncer.port(), name).url() + "&assumeMinServerVersion=15");
      Cli cli = Cli.on(pooled.url()).with("WILDSET_RETRY_SECONDS", "60");
      List<String> mine =
          List.of(
              "mine",
              "--name",
              "job",
              "--table",
              "lines",
              "--tid",
              "t",
              "--item",
              "i",
              "--min-count",
              "10");

      for (String engine : Results.ENGINES) {
        assertThat(cli.run(mine, "--engine", engine, "--json").succeeded().json())
            .containsEntry("facets", 3L);
      }
      assertThat(cli.run("refresh", "--json").succeeded().json())
          .containsEntry("status", "unchanged");
      direct.execute("delete from lines where i = 5");
      assertThat(cli.run("refresh", "--json").succeeded().json()).containsEntry("facets", 2L);
      try (Store store = Store.open(Database.results(pooled.url(), Map.of()), "wildset");
          JobLock lock = store.lock("job")) {
        cli.run("refresh").failedWith(4);
        Cli.on(direct.url()).run("refresh").failedWith(4);
        lock.confirm(store.catalog().definition("job").orElseThrow().text());
      }
      cli.run("drop", "job").succeeded();

      String state =
          "select string_agg(name, ',') from pg_settings where source = 'session' and setting <>"
              + " reset_val and name not in ('application_name', 'TimeZone')";
      for (int turn = 0; turn < 12; turn++) {
        assertThat(pooled.lines(state)).containsExactly("null");
      }
      assertThat(
              pooled.number(
                  "select count(*) from pg_locks l join pg_database d on d.oid = l.database where"
                      + " locktype = 'advisory' and datname = ?",
                  name))
          .isZero();
    }
  }
}
