package dev.wildset.store.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wildset.db.Database;
import dev.wildset.store.Results;
import dev.wildset.testing.Cli;
import dev.wildset.testing.ExactFisher;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

/**
 * Opens the databases that releases have written: an H2 file and a PostgreSQL dump for each version
 * of the schema. {@code -Dwildset.writeFixtures=URL}, with the JDBC URL of an empty database on the
 * oldest PostgreSQL that is supported, writes the pair for the present version.
 */
class UpgradeTest {
  private static final Path FIXTURES = Path.of("src/test/resources/upgrade");
  private static final Pattern COPY = Pattern.compile("(?ms)^(COPY [^\\n]*);\\n(.*?)^\\\\\\.$");

  @BeforeAll
  static void writeFixturesIfAsked(@TempDir Path folder) throws Exception {
    String empty = System.getProperty("wildset.writeFixtures");
    if (empty == null) {
      return;
    }
    TestDatabase h2 = new TestDatabase("jdbc:h2:" + folder.resolve("fixture"));
    fill(h2);
    h2.execute("shutdown compact");
    pack(Files.readAllBytes(folder.resolve("fixture.mv.db")), current("mv.db"));

    fill(new TestDatabase(empty));
    String url = empty.substring("jdbc:".length());
    Process dump =
        new ProcessBuilder("pg_dump", "--no-owner", url)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    byte[] script = dump.getInputStream().readAllBytes();
    assertThat(dump.waitFor()).isZero();
    pack(script, current("sql"));
  }

  static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      return files.sorted().toList();
    }
  }

  @Test
  void presentSchemaHasAFixtureOfEachKind() throws IOException {
    assertThat(fixtures()).contains(current("mv.db"), current("sql"));
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void resultsSurviveAndJobsGoOn(Path fixture, @TempDir Path folder) throws Exception {
    TestDatabase database = restore(fixture, folder);
    Cli cli = Cli.on(database.url());
    assertThat(cli.run("jobs").succeeded().out()).contains("baskets");
    // Flyway compares checksums, so this fails if a released migration has been edited.
    new Migrations(Database.results(database.url(), Results.IMPATIENT), "wildset").apply();

    assertThat(database.lines("select items, count from wildset.facets order by count"))
        .containsExactly("[crème, jam, milk] | 11", "[milk, tea] | 15");
    assertThat(database.lines("select items, previous_count from wildset.facet_changes"))
        .containsExactly("[crème, jam, milk] | 10");
    assertThat(database.lines("select lhs, rhs from wildset.rules")).contains("[tea] | [milk]");
    String pValue = "select p_value from wildset.flat_rules where lhs = 'jam' and rhs = 'crème'";
    assertThat((double) database.rows(pValue).get(0).get(0))
        .isCloseTo(ExactFisher.pValue(11, 11, 11, 40), withinPercentage(1e-9));
    assertThat(cli.run("compare", "baskets", "--json").succeeded().out())
        .contains(
            "[\"crème\",\"jam\"],\"size\":2,\"count\":11,\"support\":0.275,\"other_count\":10");
    assertThat(database.number("select count(*) from wildset.thresholds")).isGreaterThan(1);
    assertThat(cli.run("support", "baskets", "milk", "jam", "--json").succeeded().json())
        .containsEntry("count", 11L);

    if (fixture.getFileName().toString().startsWith("v6.")) {
      assertThat(cli.run("pairs", "baskets").succeeded().err()).contains("release 1.0");
      assertThat(database.number("select count(*) from wildset.pairs")).isZero();
      assertThat(cli.run("refresh", "--json").succeeded().json())
          .containsEntry("status", "succeeded");
    }
    assertThat(cli.run("suggest", "baskets", "jam").succeeded().out()).contains("crème");
    assertThat(database.lines("select count from wildset.pairs where item = 'tea'"))
        .containsExactly("15");

    database.execute("insert into lines values (200, 'milk'), (200, 'tea')");
    assertThat(cli.run("refresh", "--json").succeeded().json())
        .containsEntry("status", "succeeded");
    assertThat(database.lines("select items, count from wildset.facet_changes"))
        .containsExactly("[milk, tea] | 16");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v6.mv.db.gz", "v6.sql.gz"})
  void anOldJobThatFoldedAnswersToAnySpelling(String fixture, @TempDir Path folder)
      throws Exception {
    TestDatabase database = restore(FIXTURES.resolve(fixture), folder);
    // The items of the fixture are in lower case, so this is what --fold would have stored.
    database.execute(
        "update wildset.stored_job set definition = replace(definition, '\"--item=i\"', '\"--item=i\",\"--fold=true\"')");
    assertThat(Cli.on(database.url()).run("support", "baskets", "MILK", "CRÈME").succeeded().out())
        .isEqualTo("11\n");
  }

  /** Two results, with bitmaps, lists, source ids, rules and thresholds. */
  private static void fill(TestDatabase database) {
    List<String> lines =
        IntStream.range(100, 140)
            .mapToObj(
                t ->
                    (t < 110
                            ? "(#,'milk'),(#,'jam'),(#,'crème')"
                            : t < 125 ? "(#,'milk'),(#,'tea')" : "(#,'milk')")
                        .replace("#", "" + t))
            .toList();
    database.execute(
        "create table lines (t integer, i varchar(9))",
        "insert into lines values " + String.join(",", lines));
    Cli cli = Cli.on(database.url());
    cli.run(
            List.of(
                "mine --name baskets --table lines --tid t --item i --min-count 5 --also closed,keys,border,rules"
                    .split(" ", -1)))
        .succeeded();
    database.execute("insert into lines values (139, 'jam'), (139, 'crème')");
    cli.run("refresh").succeeded();
    cli.run("sweep", "baskets", "--min-count", "5,12").succeeded();
  }

  static TestDatabase restore(Path fixture, Path folder) throws Exception {
    byte[] bytes;
    try (InputStream packed = new GZIPInputStream(Files.newInputStream(fixture))) {
      bytes = packed.readAllBytes();
    }
    if (fixture.toString().endsWith(".mv.db.gz")) {
      Files.write(folder.resolve("old.mv.db"), bytes);
      return new TestDatabase("jdbc:h2:" + folder.resolve("old"));
    }
    TestDatabase database = TestDatabase.postgres();
    // Lines such as \restrict are for psql.
    String script = new String(bytes, UTF_8).replaceAll("(?m)^\\\\\\w.*$", "");
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      int done = 0;
      for (Matcher copy = COPY.matcher(script); copy.find(); done = copy.end()) {
        statement.execute(script.substring(done, copy.start()));
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyIn(copy.group(1), new StringReader(copy.group(2)));
      }
      statement.execute(script.substring(done));
    }
    return database;
  }

  private static Path current(String kind) {
    return FIXTURES.resolve("v" + ResultSchema.VERSION + "." + kind + ".gz");
  }

  private static void pack(byte[] bytes, Path file) throws IOException {
    Files.createDirectories(FIXTURES);
    try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(file))) {
      packed.write(bytes);
    }
  }
}
