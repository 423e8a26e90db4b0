package dev.wildset.input.sql;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.MariaDbServer;
import dev.wildset.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class MariaDbSourceTest extends PlainSourceContract {
  private static final String PASSWORD = "s3@c/r:e?t";

  MariaDbSourceTest() {
    super(MariaDbServer.create("shop"));
    database.execute(
        "create user 'ann'@'127.0.0.1' identified by '" + PASSWORD + "'",
        "grant select on shop.* to 'ann'@'127.0.0.1'");
  }

  @Override
  String[] writerSettings() {
    return new String[] {"set sql_mode = 'ansi_quotes'"};
  }

  @Override
  boolean hasNaN() {
    return false;
  }

  @Override
  String defaultSchema() {
    return "Shop";
  }

  @Override
  String asStored(String text) {
    return text.equals("true") ? "1" : text;
  }

  @Test
  void everyEngineMinesItAndRefreshNoticesAChange() {
    mineAndRefresh(Cli.bare().with("WILDSET_SOURCE_DB_PASSWORD", PASSWORD), url("ann"), database);
  }

  @Test
  void aPasswordInTheUrlIsUsedButNeverShownOrStored() {
    TestDatabase results = new TestDatabase("jdbc:h2:mem:secrets;DB_CLOSE_DELAY=-1");
    Cli cli = Cli.on(results.url()).with("WILDSET_DEBUG", "1");
    List<String> mine =
        List.of("mine", "--name=a", "--table=orders", "--min-count=1", "--source-db");
    Cli.Outcome mined = cli.run(mine, url("ann:" + PASSWORD)).succeeded();
    Cli.Outcome refused = cli.run(mine, url("ann:" + PASSWORD + "x"));

    assertThat(refused.err()).contains("refused the login", "WILDSET_SOURCE_DB_PASSWORD");
    assertThat("" + mined + refused + results.rows("select * from wildset.stored_job"))
        .contains("--source-db=" + url("ann"))
        .doesNotContain("s3");
  }

  @Test
  void encryptionThatIsAskedForIsNeverDropped() {
    for (String option : List.of("ssl-mode=REQUIRED", "useSSL=true", "sslmode=verify-full")) {
      assertThat(
              Cli.bare()
                  .run("inspect", "--table=orders", "--source-db", url("root") + "?" + option)
                  .failedWith(1))
          .contains("ssl not enabled");
    }
  }

  @Test
  void theUsersSqlFollowsTheRulesOfMysql() {
    assertThat(
            read("--table=orders", "--where=`shop` = \"A\" or product = 'it\\'s (;' # (").shown())
        .isEqualTo("[Green  Tea, bag]");
  }

  @Test
  void aFunctionThatWritesIsStopped() {
    execute("create function wipe() returns int begin delete from orders; return 1; end");
    assertThat(refusal(() -> read("--query=select wipe() a, 'x' b", "--tid=a", "--item=b")))
        .contains("a source is only read");
    assertThat(database.number("select count(*) from orders")).isEqualTo(7);
  }

  @Test
  void aTinyintOfOneDigitKeepsItsNumber() {
    execute("create table small (a tinyint(1), b year)", "insert into small values (3, 2026)");
    assertThat(read("--table=small", "--layout=categorical").shown()).isEqualTo("[a=3, b=2026]");
  }

  private static String url(String login) {
    return "mysql://" + login + "@127.0.0.1:" + MariaDbServer.port() + "/shop";
  }
}
