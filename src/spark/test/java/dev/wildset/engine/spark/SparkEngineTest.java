package dev.wildset.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.LocalSpark;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkEngineTest {
  private static TestDatabase database;
  private static int jobs;

  @BeforeAll
  static void loadOrders() {
    LocalSpark.session();
    database = TestDatabase.postgres();
    database.execute(
        """
        create table lines as
        select basket, 'shop ' || basket % 2 as shop, 'item ' || item as item, 'name ' || item as name
        from generate_series(1, 4) turn, generate_series(1, 20000) basket,
          lateral (select floor(40 * power((hashint4(basket * 4 + turn / 2 * 2) & 1023) / 1024.0, 2)) + turn % 2 * turn) one (item)
        union all select null, 'shop 0', 'item 1', 'no id'
        """,
        "create table baskets as select array_agg(item) as items from lines group by basket",
        "create view viewed as select * from lines");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--table lines --tid basket --item item --label name --min-count 20",
        "--table baskets --top 50 --spark-conf spark.wildset.partSize=20000",
        "--table viewed --tid basket --item item --group-by shop --max-size 2 --max-basket-size 3 --where basket<900 --min-count 3",
        "--table lines --tid basket --item item --where basket<0 --min-count 3",
      })
  void aTableGivesWhatTheMemoryEngineGives(String options) {
    assertLikeMemory(database, List.of(options.split(" ")));
  }

  @Test
  void theStoredTransactionsAnswerQuestions() {
    String job =
        assertLikeMemory(
            database,
            List.of(
                "--table",
                "lines",
                "--tid",
                "basket",
                "--item",
                "item",
                "--min-count",
                "100",
                "--containing",
                "item 1",
                "--spark-conf",
                "spark.wildset.partSize=30000"));
    Cli cli = Cli.on(database.url());
    for (List<String> question :
        List.of(
            List.of("support", "item 1", "item 3"),
            List.of("support", "item 42"),
            List.of("count"),
            List.of("suggest", "item 1"))) {
      assertThat(ask(cli, question, job))
          .isEqualTo(ask(cli, question, job + "m").replace(job + "m", job));
    }
    String holders = "select * from wildset.transactions_with(?, array['item 1', 'item 20'])";
    assertThat(database.lines(holders, job))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(database.lines(holders, job + "m"));
    assertThat(database.lines("select * from wildset.sample_itemsets(?, 5)", job)).hasSize(5);
    cli.run("sweep", job, "--min-count", "200").succeeded();
  }

  @Test
  void aFileIsMinedIntoH2() {
    assertLikeMemory(
        TestDatabase.h2(), List.of("--file", "examples/bakery.csv", "--min-count", "3"));
  }

  @Test
  void aRefreshSkipsAnUnchangedSourceAndRefusesAnEmptyOne() {
    database.execute("create table few as select * from lines where basket < 50");
    Cli cli = Cli.on(database.url());
    cli.run(
            "mine",
            "--name",
            "few",
            "--table",
            "few",
            "--tid",
            "basket",
            "--item",
            "item",
            "--min-count",
            "3",
            "--no-findings",
            "--engine",
            "spark")
        .succeeded();
    assertThat(cli.run("refresh", "few").succeeded().out()).containsIgnoringCase("unchanged");
    database.execute("delete from few");
    assertThat(cli.run("refresh", "few").failedWith(1)).contains("The source is empty");
    assertThat(
            database.lines(
                "select engine from wildset.jobs where job = 'few' and transactions = 49"))
        .containsExactly("spark");
  }

  @ParameterizedTest
  @CsvSource({"--max-facets, 1000", "--max-seconds, 2"})
  void aBudgetStopsASearchThatWouldNotEnd(String option, String value, @TempDir Path folder)
      throws IOException {
    Random random = RandomData.seeded(1);
    Path file = folder.resolve("dense.dat");
    Files.write(
        file,
        Stream.generate(
                () ->
                    RandomData.set(random, 90, 0.7).stream()
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
            .limit(500)
            .toList());
    Cli.Outcome outcome =
        Cli.bare()
            .run(
                "mine",
                "--name",
                "dense",
                "--file",
                file,
                "--min-count",
                "5",
                "--dry-run",
                "--engine",
                "spark",
                option,
                value);
    assertThat(outcome.failedWith(3)).contains(option);
    assertThat(LocalSpark.session().sparkContext().getPersistentRDDs().size()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--also rules | Leave out --also",
        "--estimate | Estimate with --engine auto",
        "--save-facets saved.txt | --save-facets needs",
        "--known-facets saved.txt | Leave out --engine spark",
        "--spark-master host:7077 | spark://HOST:PORT",
        "--spark-master spark://me:hunter2@host:7077 | no password",
        "--spark-conf memory | spark.NAME=VALUE",
        "--spark-conf spark.authenticate.secret=hunter2 | spark-defaults.conf",
      })
  void whatSparkCannotDoIsRefusedBeforeTheRun(String options, String advice) {
    Object[] words = ("mine --name refused --table lines --engine spark " + options).split(" ");
    assertThat(Cli.on("jdbc:h2:mem:unused").run(words).failedWith(2))
        .contains(advice)
        .doesNotContain("hunter2");
  }

  @Test
  void aMistypedSettingIsRefused() {
    Object[] words =
        "mine --dry-run --table baskets --engine spark --spark-conf spark.wildset.conections=1"
            .split(" ");
    assertThat(Cli.on(database.url()).run(words).failedWith(2))
        .contains("spark.wildset.connections");
  }

  @Test
  void aTaskExplainsBadDataInWildsetsWords() {
    Cli.Outcome outcome =
        Cli.on(database.url())
            .run(
                "mine",
                "--name",
                "long",
                "--table",
                "baskets",
                "--max-name-length",
                "6",
                "--engine",
                "spark");
    assertThat(outcome.exitCode()).isNotZero();
    assertThat(outcome.err()).contains("--max-name-length").doesNotContain("Spark");
  }

  @ParameterizedTest
  @MethodSource("knownAnswers")
  @EnabledIfSystemProperty(named = "wildset.slow", matches = "true")
  void publicDataGivesItsKnownAnswer(SharedData.Expected expected) throws SQLException {
    Cli.on(database.url())
        .run(
            "mine",
            "--name",
            "known",
            "--file",
            SharedData.file(expected.file()),
            "--min-count",
            expected.minCount(),
            "--no-findings",
            "--engine",
            "spark",
            "--keep",
            "0")
        .succeeded();
    assertThat(
            database
                .rows("select transactions, facets, itemsets from wildset.jobs where job = 'known'")
                .toString())
        .isEqualTo(
            "[[%d, %d, %s]]"
                .formatted(expected.transactions(), expected.facets(), expected.itemsets()));
    List<String> facets =
        database.lines(
            "select array_to_string(items || count::text, E'\\t') || E'\\n' from wildset.facets where job = 'known'");
    assertThat(SharedData.digest(facets)).isEqualTo(expected.facetsSha256());
    assertThat(
            database.lines(
                "select itemsets from wildset.size_counts where job = 'known' order by size"))
        .isEqualTo(expected.sizeCounts());
  }

  static Stream<SharedData.Expected> knownAnswers() {
    return SharedData.expected().stream().filter(entry -> entry.file().endsWith(".dat.gz"));
  }

  private static String ask(Cli cli, List<String> question, String job) {
    List<String> words = new ArrayList<>(question);
    words.add(1, job);
    return cli.run(words.toArray()).succeeded().out();
  }

  /** Mines with both engines, and returns the job of Spark. The other has an m after that name. */
  private static String assertLikeMemory(TestDatabase store, List<String> options) {
    String job = "job" + ++jobs;
    int conf = options.indexOf("--spark-conf");
    Cli.Outcome spark = mine(store, job, "spark", options);
    Cli.Outcome memory =
        mine(store, job + "m", "memory", conf < 0 ? options : options.subList(0, conf));
    assertThat(spark.json().get("warnings")).isEqualTo(memory.json().get("warnings"));
    Results.assertSame(store, job, job + "m");
    return job;
  }

  private static Cli.Outcome mine(
      TestDatabase store, String job, String engine, List<String> options) {
    return Cli.on(store.url())
        .run(
            Stream.concat(
                    Stream.of("mine", "--name", job, "--json", "--engine", engine),
                    options.stream())
                .toArray())
        .succeeded();
  }
}
