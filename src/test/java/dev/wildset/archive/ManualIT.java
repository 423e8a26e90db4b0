package dev.wildset.archive;

import static dev.wildset.archive.Installation.HOME;
import static dev.wildset.testing.Printout.BLOCK;
import static dev.wildset.testing.Printout.essence;
import static dev.wildset.testing.Printout.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Follows the manual with the packaged program. Each {@code sh} and {@code sql} block is run, and a
 * {@code text} block after it must be what it printed.
 */
class ManualIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");

  /** This test runs inside {@code mvn verify}, and has a database of its own. */
  private static final Pattern NOT_RUN = Pattern.compile("(?m)^(mvn |export WILDSET_DB=).*$");

  @Test
  void theReadmeShowsWhatItsCommandsPrint() throws IOException, SQLException {
    follow("README.md", new TestDatabase("jdbc:h2:" + HOME.resolve("wildset")), Map.of());
  }

  @Test
  void theTutorialShowsWhatItsCommandsPrint() throws IOException, SQLException {
    assumeTrue(
        Installation.shell(HOME, Map.of(), "psql --version").exitCode() == 0,
        "The tutorial needs psql on the PATH.");
    TestDatabase database = TestDatabase.postgres();
    follow("docs/tutorial.md", database, Map.of("WILDSET_DB", database.url().replace("jdbc:", "")));
  }

  @Test
  void thePageOnWildcardRowsShowsWhatItsCommandsPrint() throws IOException, SQLException {
    TestDatabase database = TestDatabase.postgres();
    follow("docs/wildcard-rows.md", database, Map.of("WILDSET_DB", database.url()));
  }

  @Test
  void theReadmeListsEveryPageAndEveryLinkLeadsToAFile() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }

    assertThat(linksIn(Path.of("README.md"))).containsAll(pages).allMatch(Files::exists);
    for (Path page : pages) {
      assertThat(linksIn(page)).as("links in %s", page).allMatch(Files::exists);
    }
  }

  private static void follow(String page, TestDatabase database, Map<String, String> variables)
      throws IOException, SQLException {
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(HOME.resolve(page))).results().toList();
    assertThat(blocks).extracting(block -> block.group(1)).contains("sh", "text");
    String printed = "";
    for (MatchResult block : blocks) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "sh" -> {
          String script = NOT_RUN.matcher(body).replaceAll("");
          printed = Installation.shell(HOME, variables, script).succeeded().out();
        }
        case "sql" -> printed = query(database, body);
        case "text" -> assertThat(essence(printed)).as(page).isEqualTo(essence(body));
        default -> printed = "";
      }
    }
  }

  private static List<Path> linksIn(Path page) throws IOException {
    return LINK.matcher(Files.readString(page))
        .results()
        .map(link -> page.resolveSibling(link.group(1)).normalize())
        .toList();
  }
}
