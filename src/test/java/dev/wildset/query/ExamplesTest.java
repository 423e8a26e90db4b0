package dev.wildset.query;

import static dev.wildset.testing.Printout.essence;
import static dev.wildset.testing.Printout.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Printout;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the cookbook and the pages on questions and findings, and compares what they show. */
class ExamplesTest {
  private static final Path QUESTIONS = Path.of("docs", "questions.md");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|[^\\s\\\\]+");

  /** Begins a line of a recipe that gives a command to run first. */
  private static final String SET_UP = "--   ./wildset ";

  private static final TestDatabase POSTGRES = TestDatabase.postgres();
  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:bakery;DB_CLOSE_DELAY=-1");

  @BeforeAll
  static void mineTheBakeryAsThePageSays() throws IOException {
    String command = blocks(QUESTIONS).get(0).group(2);
    run(POSTGRES, command);
    run(H2, command);
  }

  static List<Path> recipes() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sql", "cookbook"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void aRecipeGivesTheAnswerThatItShows(Path recipe) throws IOException, SQLException {
    String[] parts = Files.readString(recipe).split("/\\*|\\*/", -1);
    parts[0]
        .lines()
        .filter(line -> line.startsWith(SET_UP))
        .forEach(line -> run(POSTGRES, line.substring(2)));
    assertThat(essence(query(POSTGRES, parts[0]))).isEqualTo(essence(parts[1])).contains("\n");
    if (!parts[0].contains("PostgreSQL only")) {
      assertThat(unbracketed(query(H2, parts[0]))).isEqualTo(unbracketed(parts[1]));
    }
  }

  @Test
  void thePageOnQuestionsListsEveryRecipe() throws IOException {
    assertThat(Files.readString(QUESTIONS))
        .contains(recipes().stream().map(recipe -> recipe.getFileName().toString()).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"questions.md", "findings.md"})
  void aPageShowsWhatItsExamplesPrint(String page) throws IOException, SQLException {
    List<MatchResult> blocks = blocks(Path.of("docs", page));
    assertThat(blocks).extracting(block -> block.group(1)).contains("text");
    String printed = "";
    for (MatchResult block : blocks) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "sh" -> printed = run(POSTGRES, body).replace("\ufeff", "");
        case "sql" -> printed = query(POSTGRES, body);
        // A listing comes in the order of the rows, which a better search may change.
        case "text", "json" ->
            assertThat(essence(printed).lines())
                .containsExactlyInAnyOrderElementsOf(essence(body).lines().toList());
        // Any other block shows a random answer.
        default -> assertThat(essence(printed)).hasLineCount((int) essence(body).lines().count());
      }
    }
  }

  private static List<MatchResult> blocks(Path page) throws IOException {
    return Printout.BLOCK.matcher(Files.readString(page)).results().toList();
  }

  private static String run(TestDatabase database, String command) {
    List<String> words =
        WORD.matcher(command).results().map(word -> word.group().replace("\"", "")).toList();
    return Cli.on(database.url()).run(words.subList(1, words.size())).succeeded().out();
  }

  /** H2 prints an array in another way. */
  private static String unbracketed(String output) {
    return essence(output).replaceAll("[\\[\\]{}\" ]", "");
  }
}
