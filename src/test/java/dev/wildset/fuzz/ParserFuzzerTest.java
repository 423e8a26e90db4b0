package dev.wildset.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParserFuzzerTest {
  /** A seed that is refused would leave the fuzzer at the parser's front door. */
  @ParameterizedTest
  @EnumSource
  void everySeedIsAccepted(Parser parser) {
    for (String seed : parser.seeds()) {
      assertThatCode(() -> parser.parse(seed.getBytes(UTF_8))).as(seed).doesNotThrowAnyException();
    }
  }
}
