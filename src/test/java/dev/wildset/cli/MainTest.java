package dev.wildset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.commands.Commands;
import dev.wildset.cli.output.Terminal;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void everyCommandHasHelpWithAnExample() {
    for (String command : Commands.all().getSubcommands().keySet()) {
      String help = Cli.bare().run(command, "--help").succeeded().out();
      assertThat(help).contains("Usage: wildset " + command, "Examples:").doesNotContain("%%");
      assertThat(Cli.bare().run("help", command).out()).isEqualTo(help);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mnie, Did you mean mine?",
    "mine --min-suport 1, Did you mean --min-support?",
    "mine --name a --name b, --name is given more than once",
    "mine --name, Missing required parameter",
    "show, JOB",
    "show two words, needs quotes",
    "jobs --stale-after 26, such as 45s",
    "sweep job, --min-count 10"
  })
  void aUsageErrorIsOneLineWithTheWayOut(String words, String message) {
    Outcome run = Cli.bare().run((Object[]) words.split(" ", -1));
    assertThat(run.failedWith(2)).contains(message).hasLineCount(1);
  }

  @Test
  void aMisplacedUrlIsEchoedWithoutItsPassword() {
    assertThat(Cli.bare().run("mine", "postgres://ann:s3@cret@localhost/shop").failedWith(2))
        .contains("postgres://ann:***@localhost")
        .doesNotContain("cret");
    assertThat(Cli.bare().run("mine", "--bd=jdbc:h2:x;PASSWORD=s3cret").failedWith(2))
        .doesNotContain("s3cret");
  }

  @Test
  void aCancelledCommandSaysSoAndPrintsNoResult() {
    Outcome run =
        Cli.bare()
            .runWatched(
                t -> t.cancellation().cancel(),
                "mine",
                "--dry-run",
                "--file",
                "examples/bakery.csv");
    assertThat(run.failedWith(1)).contains("Cancelled.");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = Terminal.of(InputStream.nullInputStream(), closed, err, Map.of(), false);
    assertThat(Main.run(terminal, "--version")).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("incomplete");
  }
}
