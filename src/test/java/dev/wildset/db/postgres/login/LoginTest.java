package dev.wildset.db.postgres.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Database;
import dev.wildset.store.Results;
import dev.wildset.store.Store;
import dev.wildset.testing.Cli;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

class LoginTest {
  private static final String PASSWORD = "se:cr\\et@";
  private static TestDatabase admin;
  private static String place;

  @TempDir Path home;

  @BeforeAll
  static void demandAPassword() throws IOException {
    admin = TestDatabase.postgres(PostgresServer.port(), "postgres");
    place = "127.0.0.1:" + PostgresServer.port() + "/postgres";
    Path rules = Path.of(admin.lines("show hba_file").get(0));
    Files.writeString(rules, "host all guarded all scram-sha-256\n" + Files.readString(rules));
    admin.execute(
        "select pg_reload_conf()", "create role guarded login password '" + PASSWORD + "'");
  }

  @Test
  void passwordComesFromTheUrlAVariableOrAFile() throws Exception {
    String url = "postgres://guarded@" + place;
    Path file = Files.writeString(home.resolve("secret"), PASSWORD + "\r\n");
    assertLogsIn("postgres://guarded:" + PASSWORD + "@" + place, Map.of("PGPASSWORD", "wrong"));
    assertLogsIn(url, Map.of("PGPASSWORD", PASSWORD));
    assertLogsIn(url, Map.of("WILDSET_DB_PASSWORD", PASSWORD, "PGPASSWORD", "wrong"));
    assertLogsIn(url, Map.of("WILDSET_DB_PASSWORD_FILE", file.toString()));
    assertThatThrownBy(
            () ->
                Database.source(url, Map.of("WILDSET_DB_PASSWORD", PASSWORD, "HOME", "" + home))
                    .connect())
        .hasMessageContainingAll("needs a password", "WILDSET_SOURCE_DB_PASSWORD_FILE");
    assertThatThrownBy(
            () -> Database.results(url, Map.of("WILDSET_DB_PASSWORD_FILE", home + "/no")).connect())
        .hasMessageContainingAll("password file", "/no");
  }

  @Test
  void pgpassIsReadAsPsqlReadsIt() throws Exception {
    String lines =
        "# *:*:*:*:x\n*:*:*:other:x\n127.0.0.1:*:postgres:guarded:se\\:cr\\\\et@\n*:*:*:*:x";
    Path file = Files.writeString(home.resolve(".pgpass"), lines);
    Map<String, String> variables =
        Map.of(
            "HOME", "" + home,
            "PGHOST", "127.0.0.1",
            "PGPORT", "" + PostgresServer.port(),
            "PGUSER", "guarded",
            "PGDATABASE", "postgres");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    assertLogsIn("postgres://", variables);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> Database.results("postgres://", variables).connect())
        .hasMessageContaining("chmod 600");
  }

  @Test
  void refusalNamesItsCauseAndNotThePassword() {
    assertThatThrownBy(
            () -> Database.results("postgres://guarded:hunter2@" + place, Map.of()).connect())
        .hasMessageContaining("the password is wrong")
        .satisfies(e -> assertThat(e + " " + e.getCause()).doesNotContain("hunter2"));
    assertThatThrownBy(
            () -> Database.results("postgres://postgres@" + place + "x", Map.of()).connect())
        .hasMessageContaining("database \"postgresx\" does not exist");
  }

  @Test
  void serverThatSaysNothingIsRetriedAndThenGivenUp() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
      List<String> notices = new ArrayList<>();
      Database database =
          Database.results(
                  "postgres://a:b@127.0.0.1:" + mute.getLocalPort() + "/c?sslmode=disable",
                  Map.of("PGCONNECT_TIMEOUT", "1", "WILDSET_RETRY_SECONDS", "2"))
              .withNotices(notices::add);
      assertThatThrownBy(database::connect)
          .hasMessageContaining("Check that the server is running");
      assertThat(notices)
          .hasSizeLessThan(2)
          .allMatch(notice -> notice.startsWith("Waiting up to 2 s"));
    }
  }

  @Test
  void unixSocketCarriesAWholeRun() {
    String folder = admin.lines("show unix_socket_directories").get(0).split(",", 2)[0];
    Database database =
        Database.results(
            "postgres://postgres@/postgres",
            Map.of("PGHOST", folder, "PGPORT", "" + PostgresServer.port()));
    try (Store store = Store.open(database, "by_socket")) {
      Results.publish(store, "job", 20_000);
      Object address = store.read(sql -> sql.fetchValue("select inet_client_addr()"));
      assertThat(address).isNull();
    }
    assertThat(admin.rows(Results.sizes("by_socket", "job"))).isEqualTo(Results.whole(20_000));
  }

  @Test
  void monthsAreThoseOfTheDatabasesTimeZoneOnEveryEngine() {
    TestDatabase shop = TestDatabase.postgres();
    shop.execute(
        "alter database " + shop.lines("select current_database()").get(0) + " set timezone = -11",
        "create table lines as select 1 id, 'a' item, timestamptz '2026-02-01 10:59Z' ordered");
    String query = "select id, item, to_char(ordered, 'YYYY-MM') as month from lines";
    List<String> mine = List.of("mine", "--name", "b", "--query", query, "--group-by", "month");
    for (String engine : Results.ENGINES) {
      Cli.on(shop.url()).run(mine, "--tid", "id", "--item", "item", "--engine", engine).succeeded();
      assertThat(shop.lines("select job from wildset.jobs")).containsExactly("b/2026-01");
    }
    Cli.on(shop.url()).with("PGTZ", "Asia/Tokyo").run("refresh").succeeded();
    assertThat(shop.lines("select job from wildset.jobs")).containsExactly("b/2026-02");
  }

  @Test
  void callersDataSourceServesOnBothDatabases() {
    PGSimpleDataSource postgres = new PGSimpleDataSource();
    postgres.setUrl(admin.url());
    JdbcDataSource h2 = new JdbcDataSource();
    h2.setUrl("jdbc:h2:mem:caller;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
    for (Database database : List.of(Database.of(postgres), Database.of(h2))) {
      try (Store store = Store.open(database, "Given")) {
        Results.publish(store, "job", 3);
        assertThat(store.catalog().result("job").facets()).isEqualTo(3);
      }
    }
  }

  @Test
  void h2FileIsMadeOnlyToBeWrittenAndOpensForEitherUsualUser() throws Exception {
    TestDatabase file = new TestDatabase("jdbc:h2:" + home.resolve("results"));
    try (Store store = Results.open(file, "wildset")) {
      assertThat(store.catalog().results()).isEmpty();
      assertThatThrownBy(() -> store.catalog().result("job")).hasMessageContaining("has no jobs");
      assertThatThrownBy(store.database()::connect).hasMessageContaining("no H2 database");
      assertThat(home).isEmptyDirectory();
      Results.publish(store, "job", 3);
    }
    assertThat(home.toFile().list()).containsExactly("results.mv.db");
    for (String user : List.of("", ";USER=sa")) {
      assertThat(new TestDatabase(file.url() + user).rows(Results.sizes("wildset", "job")))
          .isEqualTo(Results.whole(3));
    }
    assertThatThrownBy(() -> Database.results(file.url() + ";PASSWORD=hunter2", Map.of()).connect())
        .hasMessageContaining("user or password is wrong")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void fileThatIsNoDatabaseIsNamedAndLeftAlone() throws IOException {
    String text = "Not a database. ".repeat(1000);
    Path file = Files.writeString(home.resolve("x.mv.db"), text);
    assertThatThrownBy(() -> Results.open(new TestDatabase("jdbc:h2:" + file), "wildset"))
        .hasMessageContaining(file + " is damaged");
    assertThat(file).hasContent(text);
  }

  private static void assertLogsIn(String url, Map<String, String> variables) throws SQLException {
    try (Connection connection = Database.results(url, variables).connect()) {
      assertThat(
              TestDatabase.rows(
                  connection, "select current_user, current_setting('application_name')"))
          .containsExactly(List.of("guarded", "wildset"));
    }
  }
}
