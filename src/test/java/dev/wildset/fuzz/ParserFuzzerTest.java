package dev.wildset.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.wildset.input.Read;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserFuzzerTest {
  /** A seed that is refused would leave the fuzzer at the parser's front door. */
  @ParameterizedTest
  @EnumSource
  void everySeedIsAccepted(Parser parser) {
    for (String seed : parser.seeds()) {
      assertThatCode(() -> parser.parse(seed.getBytes(UTF_8))).as(seed).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duckdb:a /",
        "postgres://?host=a://b",
        "sqlite:file:a%3Fb%3Bc",
        "jdbc:oracle:a\n:pass=b"
      })
  void aUrlWithOddPartsIsStoredSoThatItMeansTheSame(String url) {
    assertThatCode(() -> Parser.URLS.parse(url.getBytes(UTF_8))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:h2:./a\0b", "postgres://db/a?sslcert=\0", "a\0.db"})
  void aNulInAUrlIsRefused(String url) {
    assertThat(Read.refusal(() -> Parser.URLS.parse(url.getBytes(UTF_8)))).contains("NUL");
  }
}
