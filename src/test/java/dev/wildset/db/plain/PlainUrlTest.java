package dev.wildset.db.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mysql://ann:p%40w+@db/shop                    | mysql://ann@db/shop                  | p@w+
          mysql+pymysql://ann:p@w/#?@db:3307/shop       | mysql://ann@db:3307/shop             | p@w/#?
          mariadb://ann:100%@[::1]                      | mariadb://ann@[::1]/                 | 100%
          jdbc:mysql://db/shop?user=a@b&password=p@w    | mysql://a%40b@db/shop                | p@w
          jdbc:mariadb://db/shop?password=p%40&ssl=true | mariadb://db/shop?sslMode=true       | p%40
          jdbc:sqlserver://db;user=a;Password={p;}}w};x=1 | jdbc:sqlserver://db;user=a;x=1     | p;}w
          jdbc:sqlserver://db:1433;user=a@b;pwd=p&w     | jdbc:sqlserver://db:1433;user=a@b    | p&w
          jdbc:oracle:thin:ann/p@w@//db:1521/shop       | jdbc:oracle:thin:ann@//db:1521/shop  | p@w
          jdbc:oracle:thin:@db:1521:shop?password=pw    | jdbc:oracle:thin:@db:1521:shop       | pw
          jdbc:trino://db/?password=p;w&user=a&token=p  | jdbc:trino://db/?user=a              | p;w
          jdbc:db2://db:50000/shop:password=pw;user=a;  | jdbc:db2://db:50000/shop:user=a;     | pw
          jdbc:clickhouse://ann:pw@db/shop              | jdbc:clickhouse://ann@db/shop        | pw
          """)
  void aPasswordIsTakenOutAndWhatIsLeftMeansTheSame(String typed, String shown, String password) {
    PlainUrl url = PlainUrl.parse(typed).orElseThrow();
    assertThat(url.shown()).isEqualTo(shown);
    assertThat(url.properties()).containsEntry("password", password);
    assertThat(url.jdbc()).doesNotContain(password);

    PlainUrl stored = PlainUrl.parse(shown).orElseThrow();
    assertThat(stored.jdbc()).isEqualTo(url.jdbc());
    assertThat(url.properties()).containsAllEntriesOf(stored.properties());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a shop.db",
        "sqlite:a shop.db",
        "sqlite://a shop.db",
        "sqlite:///a shop.db",
        "sqlite3:./a shop.db",
        "jdbc:sqlite:a shop.db",
        "jdbc:sqlite:file:a%20shop.db"
      })
  void aFileIsNamedFromTheRoot(String typed) {
    assertThat(PlainUrl.parse(typed).orElseThrow().shown())
        .isEqualTo("jdbc:sqlite:" + Path.of("a shop.db").toAbsolutePath());
  }

  @Test
  void aPasswordDoesNotPassForPartOfAPath() {
    assertThatThrownBy(() -> PlainUrl.parse("jdbc:sqlite:shop:password=pw1"))
        .hasMessageContaining("?key=value")
        .hasMessageNotContaining("pw1");
  }

  @Test
  void aFileIsKnownByItsExtensionInAnyCase() {
    assertThat(PlainUrl.parse("SHOP.DUCKDB").orElseThrow().scheme()).isEqualTo("duckdb");
    assertThat(PlainUrl.parse("SHOP.DB").orElseThrow().scheme()).isEqualTo("sqlite");
  }
}
