package dev.wildset.store.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.store.Results;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RolesTest {
  private static final List<String> MINE =
      List.of("mine", "--name", "job", "--tid", "t", "--item", "i", "--min-count", "10");

  private static TestDatabase admin;
  private static TestDatabase miner;
  private static TestDatabase reader;

  @BeforeAll
  static void mineAsTheMiner() throws IOException {
    admin = TestDatabase.postgres();
    admin.execute(
        "revoke all on database "
            + admin.lines("select current_database()").get(0)
            + " from public",
        "create table lines as select t, i from generate_series(1, 60) t, generate_series(1, 6) i"
            + " where t % i = 0",
        script("miner"),
        script("reader"),
        "create table later as select * from lines");
    miner = as("wildset_miner");
    reader = as("wildset_reader");
    Cli.on(miner.url()).run(MINE, "--table", "lines").succeeded();
  }

  @Test
  void minerRunsTheWholeFlowAndCannotChangeTheSource() {
    Cli cli = Cli.on(miner.url());
    for (String engine : Results.ENGINES) {
      cli.run(MINE, "--table", "lines", "--engine", engine).succeeded();
    }
    admin.execute("insert into lines values (99, 99)");
    assertThat(cli.run("refresh", "job", "--json").succeeded().json())
        .containsEntry("status", "succeeded");
    cli.run("mine", "--name", "other", MINE.subList(3, MINE.size()), "--table", "lines")
        .succeeded();
    cli.run("drop", "other").succeeded();
    assertDenied(miner, "delete from lines");
    assertDenied(miner, "create table public.mine (n integer)");
  }

  @Test
  void missingPrivilegeIsNamed() {
    assertThat(Cli.on(miner.url()).run(MINE, "--table", "later").failedWith(1))
        .contains("privilege", "later");
    assertThat(
            Cli.on(miner.url()).run(MINE, "--table", "lines", "--schema", "second").failedWith(1))
        .contains("A privilege is missing for preparing schema second");
    assertThat(Cli.on(reader.url()).run("drop", "job").failedWith(1)).contains("privilege");
  }

  @Test
  void readerReadsEveryViewAndCallsTheFunctions() {
    for (String view : relations("v")) {
      assertThat(reader.rows("select * from " + view))
          .hasSameSizeAs(admin.rows("select * from " + view));
    }
    assertThat(reader.number("select wildset.support_count('job', '{2,3}')")).isEqualTo(10);
    assertThat(Cli.on(reader.url()).run("jobs").succeeded().out()).contains("job");
    assertThat(Cli.on(reader.url()).run("show", "job").succeeded().out()).contains("job");
  }

  @Test
  void readerChangesNothingAndSeesNoPrivateTable() {
    for (String table : relations("r")) {
      assertDenied(reader, "select from " + table);
    }
    assertThat(
            admin.lines(
                "select relname from pg_class where relnamespace = 'wildset'::regnamespace and"
                    + " relkind in ('r', 'v') and has_table_privilege('wildset_reader', oid,"
                    + " 'insert, update, delete, truncate, trigger')"))
        .isEmpty();
    assertDenied(reader, "delete from wildset.runs");
    assertDenied(reader, "select from lines");
    assertDenied(reader, "create table wildset.mine (n integer)");
    assertDenied(reader, "call wildset.grant_reader('postgres')");
  }

  @Test
  void scriptsCanBeRunAgainAndRestoreTheGrants() throws IOException {
    admin.execute("revoke all on wildset.facets from wildset_reader", script("reader"));
    admin.execute(script("miner").replace(":= '{}'", ":= '{lines}'"));
    assertThat(reader.number("select count(*) from wildset.facets")).isEqualTo(3);
    assertDenied(miner, "select from later");
  }

  private static List<String> relations(String kind) {
    List<String> names =
        admin.lines(
            "select oid::regclass from pg_class where relnamespace = 'wildset'::regnamespace and"
                + " relkind::text = ?",
            kind);
    assertThat(names).isNotEmpty();
    return names;
  }

  private static void assertDenied(TestDatabase role, String sql) {
    assertThatThrownBy(() -> role.execute(sql)).hasMessageContaining("permission denied");
  }

  private static TestDatabase as(String role) {
    return new TestDatabase(admin.url().replace("user=postgres", "user=" + role));
  }

  private static String script(String role) throws IOException {
    return Files.readString(Path.of("sql/roles", role + ".sql"));
  }
}
