package dev.wildset.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaApiPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?)```\n\n```text\n(.*?)```");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @Test
  void everyExampleCompilesAndPrintsWhatThePageShows() throws Exception {
    String page = Files.readString(Path.of("docs/java-api.md"));
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples).isNotEmpty().hasSize(page.split("```java", -1).length - 1);
    StringBuilder source =
        new StringBuilder("import dev.wildset.api.*; import dev.wildset.error.*;")
            .append("import java.util.*; public class Examples {\n");
    for (int i = 0; i < examples.size(); i++) {
      source
          .append("public static void example" + i)
          .append("(javax.sql.DataSource dataSource, java.io.PrintStream out) {\n")
          .append(examples.get(i).group(1).replace("System.out", "out"))
          .append("}\n");
    }
    Path file = Files.writeString(folder.resolve("Examples.java"), source + "}");
    assertThat(run("javac", "-proc:none", "-cp", CLASS_PATH, file.toString())).isEmpty();

    TestDatabase database = TestDatabase.h2();
    WildsetTest.createOrders(database);
    JdbcDataSource dataSource = new JdbcDataSource();
    dataSource.setURL(database.url());
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      for (int i = 0; i < examples.size(); i++) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        loader
            .loadClass("Examples")
            .getMethod("example" + i, DataSource.class, PrintStream.class)
            .invoke(null, dataSource, new PrintStream(printed, true, UTF_8));
        assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(examples.get(i).group(2));
      }
    }
  }

  @Test
  void theJavadocBuildsWithoutWarnings() {
    String output =
        run(
            "javadoc",
            "-quiet",
            "-Xdoclint:all",
            "-encoding",
            "UTF-8",
            "-d",
            folder.toString(),
            "-cp",
            CLASS_PATH,
            "-sourcepath",
            "src/main/java",
            "dev.wildset.api",
            "dev.wildset.error");
    assertThat(output).isEmpty();
    assertThat(folder.resolve("dev/wildset/api/Search.html")).exists();
  }

  private static String run(String tool, String... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(output, true, UTF_8);
    int exitCode = ToolProvider.findFirst(tool).orElseThrow().run(stream, stream, arguments);
    assertThat(exitCode).as(output.toString(UTF_8)).isZero();
    return output.toString(UTF_8);
  }
}
