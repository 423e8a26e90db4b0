package dev.wildset.archive;

import static dev.wildset.archive.Installation.HOME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  private static final String MINE =
      "./linked mine --name crème --file - --layout fimi --min-count 2 --json <baskets";

  @TempDir private Path folder;

  @BeforeEach
  void linkTheLauncher() throws IOException {
    Files.createSymbolicLink(folder.resolve("linked"), HOME.resolve("wildset"));
    Files.writeString(folder.resolve("baskets"), "a 茶\na 茶 c\nc\n");
  }

  @Test
  void itMinesIntoAnH2FileInTheWorkingDirectoryAndPrintsNothingElse() throws IOException {
    Outcome outcome = run(Map.of(), MINE).succeeded();

    assertThat(outcome.json()).containsEntry("job", "crème").containsEntry("itemsets", "5");
    assertThat(outcome.err()).isEmpty();
    assertThat(folder.resolve("wildset.mv.db")).exists();
  }

  @Test
  void itMinesIntoPostgres() throws IOException {
    TestDatabase database = TestDatabase.postgres();

    run(Map.of("WILDSET_DB", database.url()), MINE).succeeded();

    assertThat(database.lines("select items, count from wildset.facets where job = 'crème'"))
        .containsExactlyInAnyOrder("[a, 茶] | 2", "[c] | 2");
  }

  @Test
  void javaRunsItWithoutTheLauncherAndItsAdviceFits() throws IOException {
    String java = "\"$JAVA_HOME/bin/java\" -Xmx24m -jar \"$HOME_OF_WILDSET/wildset.jar\" ";
    String mine = "mine --name plain --file baskets --layout fimi --min-count 2";

    String summary = run(Map.of(), java.replace("-Xmx24m", "") + mine).succeeded().out();
    String suggested = summary.substring(summary.indexOf("java -jar"));
    assertThat(run(Map.of(), "$JAVA_HOME/bin/" + suggested).succeeded().out()).contains("{a, 茶}");

    String tooMuch =
        "seq 3000000 | " + java + "mine --dry-run --engine memory --file - --layout fimi";
    assertThat(run(Map.of(), tooMuch).failedWith(3))
        .contains("java -Xmx")
        .doesNotContain("JAVA_OPTS");
  }

  @Test
  void itKnowsItsVersion() throws IOException {
    assertThat(run(Map.of(), "./linked --version").succeeded().out())
        .isEqualTo("wildset " + Installation.VERSION + "\n");
  }

  @Test
  void theTrainingRunSucceedsAndItsClassDataIsUsed() throws IOException {
    String options = "-Xshare:on -XX:+PrintCommandLineFlags";

    assertThat(run(Map.of("JAVA_OPTS", options), "./linked --version").succeeded().err())
        .contains("-XX:SharedArchiveFile=");
  }

  @Test
  void aMissingJavaGetsAMessage() throws IOException {
    Outcome outcome = run(Map.of("JAVA_HOME", folder.toString()), "./linked --version");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).contains("has no bin/java", "Java 17 or later");
  }

  @Test
  void anOldJavaGetsAMessage() throws IOException {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    Outcome outcome = run(Map.of("JAVA_HOME", folder.toString()), "./linked --version");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).contains("is Java 11.0.2, but Wildset needs 17 or later");
  }

  @Test
  void everyLibraryIsListedWithItsLicence() throws IOException {
    String listed = Files.readString(HOME.resolve("licenses/THIRD-PARTY.txt")).replace(':', '-');

    assertThat(HOME.resolve("lib").toFile().list((lib, jar) -> !jar.startsWith("wildset-")))
        .isNotEmpty()
        .allSatisfy(jar -> assertThat(listed).contains(jar.replace(".jar", "\n  ")));
    assertThat(HOME.resolve("licenses/d3")).isDirectoryRecursivelyContaining("glob:**/LICENSE");
    Path driver = HOME.resolve("licenses/mariadb-java-client");
    assertThat(driver.resolve("LICENSE")).content().contains("GNU LESSER GENERAL PUBLIC LICENSE");
    assertThat(driver.resolve("NOTICE")).content().contains("mariadb-connector-j");
  }

  @Test
  void itBringsItsManualCookbookAndExampleJobs() {
    assertThat(HOME.resolve("sql")).isDirectoryRecursivelyContaining("glob:**.sql");
    assertThat(HOME.resolve("config")).isDirectoryRecursivelyContaining("glob:**.toml");
    assertThat(HOME.resolve("man/man1/wildset.1"))
        .content()
        .contains(".SS wildset mine", "\\-\\-min\\-support", ".SS wildset report");
  }

  @Test
  void bashCompletesACommandsOptions() throws IOException {
    Files.writeString(
        folder.resolve("complete"),
        """
        . "$HOME_OF_WILDSET/completion/wildset.bash"
        COMP_WORDS=(wildset mine --min-su) COMP_CWORD=2 COMP_LINE='wildset mine --min-su'
        _complete_wildset
        echo "${COMPREPLY[@]}"
        """);

    assertThat(run(Map.of(), "bash complete").succeeded().out()).isEqualTo("--min-support\n");
  }

  private Outcome run(Map<String, String> variables, String script) throws IOException {
    // Through a file, because this JVM's locale may not pass such letters as an argument.
    Files.writeString(folder.resolve("script"), script);
    return Installation.shell(folder, variables, "sh script");
  }
}
