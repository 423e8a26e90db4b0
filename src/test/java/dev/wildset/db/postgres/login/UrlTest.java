package dev.wildset.db.postgres.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Database;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only parses: nothing here connects. */
class UrlTest {
  private static final Map<String, String> PSQL =
      Map.of("PGHOST", "envhost", "PGPORT", "6543", "PGUSER", "envuser", "PGDATABASE", "envdb");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgres://                               | postgres://envuser@envhost:6543/envdb
          postgresql:///shop                        | postgres://envuser@envhost:6543/shop
          postgres://ann:secret@db/shop             | postgres://ann@db:6543/shop
          postgres://ann@db:1/my%20shop             | postgres://ann@db:1/my%20shop
          postgres://[::1]:7/shop?password=secret   | postgres://envuser@[::1]:7/shop
          postgres://a:1,b/s?sslmode=require        | postgres://envuser@a:1,b:5432/s?sslmode=require
          postgres:///s?host=/run/pg&user=a@b       | postgres://a%40b@%2Frun%2Fpg:6543/s
          postgres://db/s?connect_timeout=3         | postgres://envuser@db:6543/s?connect_timeout=3
          jdbc:postgresql:shop                      | postgres://envuser@envhost:6543/shop
          jdbc:postgresql://d:2/s?sslpassword=x&ssl | postgres://envuser@d:2/s?sslmode=verify-full
          postgres://d:2/s?targetServerType=primary | postgres://envuser@d:2/s?target_session_attrs=read-write
          postgres://a@d:2/s?user=b&port=3&colour=x | postgres://b@d:3/s
          postgres://d:2/s?hostaddr=::1             | postgres://?dbname=s&host=d&hostaddr=%3A%3A1&port=2&user=envuser
          jdbc:h2:/data/x.mv.db;user=a;Password=b   | jdbc:h2:/data/x;USER=a
          jdbc:h2:mem:x                             | jdbc:h2:mem:x
          """)
  void urlIsCompletedFromTheVariablesAndLosesItsPassword(String typed, String stored) {
    assertThat(Database.results(typed, PSQL).url()).isEqualTo(stored);
    assertThat(Database.source(stored, Map.of()).url()).isEqualTo(stored);
  }

  @ParameterizedTest
  @CsvSource({"p%40ss%25, p@ss%", "p@ss, p@ss", "a/b?c#d, a/b?c#d", "a:b+c, a:b+c"})
  void passwordMayBeEncodedOrPasted(String typed, String password) {
    String url = "postgres://ann:" + typed + "@db:1/shop";
    assertThat(PostgresUrl.parameters(url)).containsEntry("password", password);
    assertThat(Database.results(url, Map.of())).hasToString("postgres://ann@db:1/shop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mysql://ann:secret@db/shop",
        "ann:secret@db/shop",
        "postgres://ann:secret%zz@db/shop",
        "postgres://ann:secret/shop",
        "postgres://ann:secret?a=b@db/shop",
        "postgres://ann:secret@db:99999/shop",
        "postgres://db/shop?secret",
        "postgres://db/shop?pasword=secret",
        "postgres://db/shop?sslmode=secret",
        "postgres://db/shop?ssl=secret",
        "postgres://db/shop?user=a%00secret",
        "jdbc:h2:./x;secret",
        "jdbc:h2:;PASSWORD=secret"
      })
  void badUrlIsRefusedWithoutRepeatingIt(String url) {
    assertThatThrownBy(() -> Database.results(url, Map.of()))
        .hasMessageNotContaining("secret")
        .hasNoCause()
        .isInstanceOfSatisfying(
            WildsetException.class, e -> assertThat(e.kind()).isEqualTo(Kind.BAD_INPUT));
  }

  @Test
  void optionComesBeforeTheVariableAndTheDefaultIsAFileHere() {
    Map<String, String> variable = Map.of("WILDSET_DB", "jdbc:h2:/b");
    assertThat(Database.results("jdbc:h2:/a", variable).url()).isEqualTo("jdbc:h2:/a");
    assertThat(Database.results(null, variable).url()).isEqualTo("jdbc:h2:/b");
    assertThat(Database.results(null, PSQL).url())
        .isEqualTo("jdbc:h2:" + Path.of("wildset").toAbsolutePath());
  }

  @Test
  void anH2NameThatEndsInASpaceIsShownSoThatItKeepsIt() {
    assertThat(Database.results("jdbc:h2:/a ;", Map.of()).url()).isEqualTo("jdbc:h2:/a ;");
  }
}
