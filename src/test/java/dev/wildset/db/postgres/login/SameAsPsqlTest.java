package dev.wildset.db.postgres.login;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wildset.db.Database;
import dev.wildset.error.WildsetException;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Installed;
import dev.wildset.testing.PgBouncer;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Gives the settings in {@code connections.txt} to Wildset and to the real psql. */
class SameAsPsqlTest {
  /** What a row of the table can expect of a session. */
  private static final String SESSION =
      """
      select concat_ws(' ', case when inet_client_addr() is null then 'socket'
          when ssl then version else 'plain' end,
        current_user, current_database(), current_setting('TimeZone'), date '01/02/2026' - date '2026-01-01',
        nullif(nullif(current_setting('application_name'), 'psql'), 'wildset'),
        case when current_setting('cluster_name') <> 'tls' then 'shared' end)
      from pg_stat_ssl where pid = pg_backend_pid()
      """;

  private static final String RULES =
      """
      local all all trust
      hostssl all holder all cert
      hostnossl all holder,needs_tls all reject
      hostssl all needs_plain all reject
      host all guarded all scram-sha-256
      host all all all trust
      """;

  @TempDir static Path folder;
  private static Path psql;
  private static EmbeddedPostgres server;
  private static PgBouncer bouncer;
  private static Socket closedPort;
  private static final Map<String, String> PLACEHOLDERS = new HashMap<>();

  @BeforeAll
  static void startAServerWithTls() throws Exception {
    psql = Installed.program("psql");
    Installed.program("openssl");
    Certificates.makeIn(folder);
    server =
        PostgresServer.builder()
            .setServerConfig("timezone", "Pacific/Auckland")
            .setServerConfig("cluster_name", "tls")
            .start();
    TestDatabase admin = TestDatabase.postgres(server.getPort(), "postgres");
    // The server writes its files itself, because it may run as another user.
    Path data = Path.of(admin.lines("show data_directory").get(0));
    for (String name : new String[] {"server.crt", "server.key", "ca.crt"}) {
      writeOnServer(admin, data.resolve(name), Files.readString(folder.resolve(name)));
    }
    writeOnServer(admin, data.resolve("pg_hba.conf"), RULES);
    admin.execute(
        "copy (select) to program 'chmod 600 server.key; cat >/dev/null'",
        "create role ann login",
        "create role holder login",
        "create role needs_tls login",
        "create role needs_plain login",
        "create role guarded login password 'se:cret'",
        "create role parisian login",
        "alter role parisian set timezone = 'Europe/Paris'",
        "alter role parisian set datestyle = 'German'",
        "create role reader login",
        "alter role reader set default_transaction_read_only = on",
        "create database shop",
        "alter database shop set timezone = 'America/New_York'",
        "alter database shop set datestyle = 'ISO, DMY'",
        "alter system set ssl = on",
        "alter system set ssl_ca_file = 'ca.crt'",
        "select pg_reload_conf()");
    while (!admin.lines("show ssl").contains("on")) {
      LockSupport.parkNanos(20_000_000);
    }
    closedPort = new Socket();
    closedPort.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    String sockets = admin.lines("show unix_socket_directories").get(0).split(",", 2)[0];
    PLACEHOLDERS.put("$TLS", "localhost:" + server.getPort());
    PLACEHOLDERS.put("$PORT", "" + server.getPort());
    PLACEHOLDERS.put("$SHARED", "127.0.0.1:" + PostgresServer.port());
    PLACEHOLDERS.put("$CLOSED", "127.0.0.1:" + closedPort.getLocalPort());
    PLACEHOLDERS.put("$SOCKETS", sockets);
    PLACEHOLDERS.put(
        "$OWNER", Files.getOwner(Path.of(sockets, ".s.PGSQL." + server.getPort())).getName());
    PLACEHOLDERS.put("$DIR", folder.toString());
    writePrivate("pgpass", "$CLOSED:*:guarded:wrong\nlocalhost:$PORT:postgres:guarded:se\\:cret\n");
    writePrivate(
        ".pg_service.conf",
        """
        # A comment
        [other]
        user=nobody
        [dw]
          host=localhost
        port=$PORT
        dbname=shop
        user=guarded
        user=nobody
        password=se:cret
        connect_timeout=30
        application_name=nightly
        [spaced]
        host = localhost
        """);
    writePrivate(
        "pg_service.conf", "[everyone]\nhost=localhost\nport=$PORT\nuser=ann\ndbname=shop\n");
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable started : new AutoCloseable[] {bouncer, closedPort, server}) {
      if (started != null) {
        started.close();
      }
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/connections.txt", delimiter = '|')
  void settingsHaveTheOutcomeThatTheyHaveInPsql(
      String url, String variables, String outcome, String says, String outcomeInPsql)
      throws Exception {
    if (url.contains("$BOUNCER") && bouncer == null) {
      bouncer = PgBouncer.start(folder, server.getPort());
      PLACEHOLDERS.put("$BOUNCER", "127.0.0.1:" + bouncer.port());
    }
    Map<String, String> environment = environment(variables);
    StringBuilder said = new StringBuilder();
    assertThat(throughWildset(fill(url), environment, said))
        .as("%s", said)
        .matches(pattern(outcome));
    if (says == null) {
      assertThat(said).isEmpty();
    } else {
      assertThat(said).contains(says).doesNotContain("se:cret", "phrase");
    }
    if (!"-".equals(outcomeInPsql)) {
      assumeTrue(!"16+".equals(outcomeInPsql) || psqlVersion() >= 16, "psql is older than 16.");
      boolean differs = outcomeInPsql != null && !outcomeInPsql.equals("16+");
      assertThat(throughPsql(fill(url), environment))
          .matches(pattern(differs ? outcomeInPsql : outcome));
    }
  }

  @Test
  void aStoredServiceBringsItsPasswordToRefresh() {
    TestDatabase.postgres(server.getPort(), "shop")
        .execute("create table lines as select 1 id, 'a' item", "grant select on lines to guarded");
    Cli cli =
        new Cli(environment(null), new byte[0]).with("WILDSET_DB", TestDatabase.postgres().url());
    cli.run(
            "mine",
            "--name",
            "b",
            "--table",
            "lines",
            "--tid",
            "id",
            "--item",
            "item",
            "--source-db",
            "postgres://?service=dw")
        .succeeded();
    assertThat(cli.run("refresh").succeeded().out()).contains("unchanged");
    assertThat(cli.run("show", "b").out()).contains("service=dw").doesNotContain("cret", "guarded");
  }

  private static String throughWildset(
      String url, Map<String, String> environment, StringBuilder said) throws SQLException {
    try (Connection connection =
        Database.results(url, environment).withWarnings(said::append).connect()) {
      return (String) TestDatabase.rows(connection, SESSION).get(0).get(0);
    } catch (WildsetException e) {
      said.append(e.getMessage());
      return "refused";
    }
  }

  private static String throughPsql(String url, Map<String, String> environment) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(psql.toString(), "-XwAtq", "-c", SESSION, url);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().putAll(environment);
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    return process.waitFor() == 0 ? out : "refused";
  }

  private static int psqlVersion() throws IOException {
    Process process = new ProcessBuilder(psql.toString(), "--version").start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return Integer.parseInt(out.replaceFirst("(?s)\\D*(\\d+).*", "$1"));
  }

  /** The outcome's words must come in this order, among any others. */
  private static String pattern(String outcome) {
    return "(.* )?" + outcome.replace(" ", " (.* )?") + "( .*)?";
  }

  /** Whatever a row leaves out leads to the test's own server, folder and files. */
  private static Map<String, String> environment(String variables) {
    String all =
        "HOME=$DIR;PGSYSCONFDIR=$DIR;PGHOST=localhost;PGPORT=$PORT;PGUSER=ann;PGDATABASE=postgres;"
            + "WILDSET_RETRY_SECONDS=0;"
            + (variables == null ? "" : variables);
    Map<String, String> environment = new HashMap<>();
    for (String variable : fill(all).split(";", 0)) {
      environment.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }
    return environment;
  }

  private static String fill(String text) {
    String filled = text;
    for (Map.Entry<String, String> placeholder : PLACEHOLDERS.entrySet()) {
      filled = filled.replace(placeholder.getKey(), placeholder.getValue());
    }
    return filled;
  }

  private static void writePrivate(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), fill(text));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
  }

  private static void writeOnServer(TestDatabase admin, Path file, String text) {
    admin.execute(
        "copy (select unnest(string_to_array($$" + text + "$$, E'\\n'))) to '" + file + "'");
  }
}
