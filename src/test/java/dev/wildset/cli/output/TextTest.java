package dev.wildset.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TextTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  void numbersOfAnySizeGetSeparators() {
    assertThat(Text.number(BigInteger.TWO.pow(70))).isEqualTo("1,180,591,620,717,411,303,424");
    assertThat(Text.number(-100)).isEqualTo("-100");
    assertThat(Text.percent(10, 9835)).isEqualTo("0.102%");
  }

  @Test
  void aPValueTooSmallForItsDigitsIsShownAsABound() {
    assertThat(Text.pValue(2.5e-17)).isEqualTo("2.5e-17");
    assertThat(Text.pValue(Double.MIN_VALUE)).isEqualTo(Text.pValue(0)).isEqualTo("<1e-300");
  }

  @Test
  void aSuggestedCommandKeepsANameAsOneWord() {
    assertThat(Text.shellWord("it's $(x)")).isEqualTo("'it'\\''s $(x)'");
  }

  @Test
  void tablesAlignWideCharactersAndObeyNoEscapeSequence() {
    Terminal terminal = terminal(false);
    new TextTable("item", "count").row("茶", 1200).row("\033[2J\n", 3).print(terminal);
    terminal.out().flush();
    assertThat(screen.toString(UTF_8))
        .isEqualTo(
            """
            item       count
            茶         1,200
            \\x1b[2J\\n      3
            """);
  }

  @Test
  void theProgressBarIsDrawnOnATerminalOnlyAndErasedAfterwards() {
    showProgress(false);
    assertThat(screen.toString(UTF_8)).isEqualTo("Retrying.\n");
    screen.reset();
    showProgress(true);
    assertThat(screen.toString(UTF_8))
        .containsSubsequence("Mining", "50%", "1,024 facets", "\r\033[KRetrying.\n", "Mining")
        .endsWith("\r\033[K");
  }

  private void showProgress(boolean interactive) {
    try (ProgressBar bar = new ProgressBar(terminal(interactive))) {
      bar.stage("Mining");
      bar.fraction(0.5);
      bar.facets(1024);
      bar.draw();
      bar.notice("Retrying.");
      bar.draw();
    }
  }

  private Terminal terminal(boolean interactive) {
    return Terminal.of(InputStream.nullInputStream(), screen, screen, Map.of(), interactive);
  }
}
