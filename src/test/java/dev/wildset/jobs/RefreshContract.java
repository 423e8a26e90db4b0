package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Refreshing, from stored definitions and from job files, with and without segments. */
abstract class RefreshContract extends OnDatabase {
  RefreshContract(TestDatabase database) {
    super(database);
  }

  @Test
  void afterEachStepOfRandomChangesARefreshEqualsAFreshMine() {
    Random random = RandomData.seeded(6);
    database.execute("create table moving (line int, id int, item int)");
    for (int line = 0; line < 40; line++) {
      database.execute(insert(line, line / 4, random.nextInt(6)));
    }
    List<Object> definition = List.of("--table", "moving", "--tid", "id", "--item", "item");
    mine("moving", definition, "--min-support", "25%").succeeded();
    List<String> statuses = new ArrayList<>();
    for (int step = 0; step < 15; step++) {
      database.execute(change(step, random));
      statuses.add(refresh("moving"));
      mine("fresh", definition, "--min-support", "25%").succeeded();
      assertThat(contents("moving")).as("step %d", step).isEqualTo(contents("fresh"));
    }
    assertThat(statuses).contains("succeeded");
    assertThat(refresh("moving")).isEqualTo("unchanged");
  }

  @Test
  void valuesSwappedBetweenRowsAreAChangeAndOtherColumnsAreNot() {
    createOrders("swapped", "(1, 'a', 'x'), (1, 'b', 'x'), (2, 'c', 'x'), (2, 'd', 'x')");
    mine("swapped", orders("swapped"), "--min-count", 1).succeeded();
    database.execute("update swapped set shop = 'y'");
    assertThat(refresh("swapped")).isEqualTo("unchanged");
    assertThat(view("runs", "status", "swapped")).hasSize(1);

    database.execute("update swapped set id = 3 - id where item in ('b', 'd')");
    assertThat(refresh("swapped")).isEqualTo("succeeded");
    assertThat(facets("swapped")).containsExactly("[a, d] | 1", "[b, c] | 1");
  }

  @Test
  void aChangedQuantityIsAChange() {
    database.execute(
        "create table netted (shop int, id int, item varchar(9), qty int)",
        "insert into netted values (1, 1, 'a', 2), (1, 1, 'b', 1), (1, 1, 'b', 0)");
    mine("netted", orders("netted"), "--quantity=qty", "--min-count", 1).succeeded();
    database.execute("update netted set qty = -1 where qty = 0");
    assertThat(refresh("netted")).isEqualTo("succeeded");
    assertThat(facets("netted")).containsExactly("[a] | 1");
  }

  @Test
  void aShareFollowsTheNewTotalOfAFile() throws IOException {
    Path file = Baskets.of(folder, "ab*2 c*2");
    mine("share", "--file", file, "--min-support", "50%").succeeded();
    assertThat(refresh("share")).isEqualTo("unchanged");
    Files.writeString(file, Files.readString(file) + "c\nc\n");
    assertThat(refresh("share")).isEqualTo("succeeded");
    assertThat(view("jobs", "transactions, min_count", "share")).containsExactly("6 | 3");
  }

  @Test
  void aBudgetGivenToRefreshHoldsForThatRunOnly() throws IOException {
    Path file = Baskets.of(folder, "a");
    mine("once", "--file", file, "--min-count", 1).succeeded();
    assertThat(cli.run("refresh", "once", "--max-facets", 1).out()).contains("unchanged");
    Files.writeString(file, "a\nb\n");
    cli.run("refresh", "once", "--max-facets", 1).failedWith(3);
    assertThat(refresh("once")).isEqualTo("succeeded");
  }

  @Test
  void aFailingJobDoesNotStopTheOthers() throws IOException {
    createOrders("doomed", "(1, 'a', 'x')");
    mine("first", orders("doomed"), "--min-count", 1).succeeded();
    Path file = Baskets.of(folder, "a");
    mine("second", "--file", file, "--min-count", 1).succeeded();
    database.execute("drop table doomed");
    Files.writeString(file, "b\n");

    Outcome run = cli.run("refresh", "first", "second", "--json");
    assertThat(run.failedWith(2)).contains("first: ", "doomed", "1 of 2 jobs");
    assertThat(run.jsonLines().stream().map(line -> line.get("job") + " " + line.get("status")))
        .containsExactly("first failed", "second succeeded");
    assertThat(facets("first")).containsExactly("[a] | 1");
    assertThat(facets("second")).containsExactly("[b] | 1");
    assertThat(view("runs", "status", "first")).containsExactly("failed", "succeeded");
  }

  @Test
  void aJobFileDefinesJobsAndAnEditIsAChange() throws IOException {
    Files.writeString(folder.resolve("data.dat"), "a b\na b\na c\n");
    Path config = folder.resolve("jobs.toml");
    String text = "db = '" + database.url() + "'\n[jobs.filed]\nfile = 'data.dat'\nmin-count = ";
    Files.writeString(config, text + 2);
    Outcome first = Cli.bare().run("refresh", "--config", config, "--quiet").succeeded();
    assertThat(first.out() + first.err()).isEmpty();
    assertThat(Cli.bare().run("refresh", "--config", config).out()).isEqualTo("filed: unchanged\n");
    assertThat(refresh("filed")).isEqualTo("unchanged");

    Files.writeString(config, text + "2\nmax-seconds = 99\nmax-shrink = '10%'");
    assertThat(Cli.bare().run("refresh", "--config", config).out()).isEqualTo("filed: unchanged\n");
    assertThat(view("stored_job", "definition", "filed").get(0)).contains("--max-seconds=99");

    Files.writeString(config, text + 3);
    Cli.bare().run("refresh", "--config", config).succeeded();
    assertThat(facets("filed")).containsExactly("[a] | 3");
  }

  @Test
  void theExampleJobFileWorks() {
    cli.run("refresh", "--config", "config/jobs.toml").succeeded();
    assertThat(view("rules", "lhs", "bakery")).isNotEmpty();
    assertThat(facets("shops/harbour")).isNotEmpty();
  }

  @Test
  void segmentsHaveTheirOwnThresholdsAndGoWithTheirData() {
    createOrders(
        "chain",
        "(1, 'a', 'north'), (1, 'b', 'north'), (2, 'a', 'north'), (3, 'a', 'north'),"
            + " (1, 'c', 'south/east')");
    Outcome run =
        mine("chain", orders("chain"), "--group-by", "shop", "--min-support", "50%", "--json");
    assertThat(run.succeeded().json()).containsEntry("transactions", 4L).containsKey("segments");
    assertThat(facets("chain/north")).containsExactly("[a] | 3");
    assertThat(facets("chain/south/east")).containsExactly("[c] | 1");
    assertThat(cli.run("show", "chain").succeeded().out()).contains("chain/south/east");
    assertThat(cli.run("drop", "chain/north").failedWith(2)).contains("drop chain");
    assertThat(refresh("chain/north")).isEqualTo("unchanged");

    database.execute("update chain set shop = 'west' where item = 'c'");
    assertThat(refresh("chain")).isEqualTo("succeeded");
    assertThat(view("jobs", "job", "chain/south/east")).isEmpty();
    assertThat(facets("chain/west")).containsExactly("[c] | 1");

    database.execute("delete from chain");
    assertThat(cli.run("refresh", "chain", "--quiet").failedWith(1)).contains("source is empty");
    assertThat(facets("chain/west")).containsExactly("[c] | 1");
    assertThat(view("facet_history", "items", "chain/north")).hasSize(2);
    cli.run("refresh", "chain", "--allow-empty").succeeded();
    assertThat(view("jobs", "job", "chain/north")).isEmpty();
  }

  @Test
  void aSourceWithoutItemsDoesNotReplaceAResultUnlessThatIsAllowed() {
    createOrders("drained", "(1, 'a', 'x'), (2, 'a', 'x')");
    mine("drained", orders("drained"), "--min-count", 1, "--engine", "tidlist").succeeded();
    database.execute("update drained set item = null");
    assertThat(cli.run("refresh", "drained").failedWith(1)).contains("No item", "--allow-empty");
    assertThat(facets("drained")).containsExactly("[a] | 2");

    mine("drained", orders("drained"), "--allow-empty", "--max-shrink", "10%").succeeded();
    database.execute("delete from drained");
    assertThat(refresh("drained")).isEqualTo("succeeded");
    assertThat(view("jobs", "transactions", "drained")).containsExactly("0");
  }

  @Test
  void aShrunkenSourceWarnsEvenWhenQuietAndFailsFromMaxShrinkOn() throws IOException {
    Path file = Baskets.of(folder, "a*20");
    mine("shrunk", "--file", file, "--min-count", 1).succeeded();
    Files.writeString(file, "a\n".repeat(10));
    assertThat(cli.run("refresh", "shrunk", "--max-shrink", "50%").failedWith(1))
        .contains("from 20 to 10 transactions");
    Outcome half = cli.run("refresh", "shrunk", "--quiet", "--max-shrink", "51%").succeeded();
    assertThat(half.err()).isEmpty();

    Files.writeString(file, "a\n".repeat(4));
    Outcome most = cli.run("refresh", "shrunk", "--quiet", "--json").succeeded();
    assertThat(most.err()).startsWith("warning: shrunk: The source has shrunk from 10 to 4");
    assertThat(most.json().get("warnings").toString()).contains("by 60%");
    assertThat(facets("shrunk")).containsExactly("[a] | 4");
  }

  @Test
  void aStoredDefinitionReplacesNoFileButAReport() throws IOException {
    Path file = Baskets.of(folder, "a");
    Path report = folder.resolve("report.html");
    Path saved = folder.resolve("saved");
    mine("planted", "--file", file, "--min-count", 1, "--report", report, "--save-facets", saved)
        .succeeded();
    Files.writeString(file, "bread\n");
    assertThat(refresh("planted")).isEqualTo("succeeded");
    assertThat(report).content().contains("bread");

    Files.writeString(report, "precious");
    Files.writeString(saved, "precious");
    Files.writeString(file, "a\nb\nc\n");
    assertThat(cli.run("refresh", "planted", "--max-facets", 2).failedWith(3)).contains("exists");
    assertThat(cli.run("refresh", "planted").failedWith(2)).contains("is not a report");
    assertThat(report).hasContent("precious");
    assertThat(saved).hasContent("precious");
  }

  @Test
  void ifOneSegmentFailsNoneIsPublished() {
    createOrders("joint", "(1, 'a', 'x'), (1, 'b', 'y')");
    mine("joint", orders("joint"), "--group-by", "shop", "--min-count", 1, "--max-facets", 1)
        .succeeded();
    database.execute("insert into joint values (1, 'c', 'x'), (2, 'd', 'y')");
    cli.run("refresh", "joint").failedWith(3);
    assertThat(facets("joint/x")).containsExactly("[a] | 1");
  }

  @Test
  void aSegmentThatLacksTheGivenItemHasNoFacets() {
    createOrders("lacking", "(1, 'a', 'x'), (1, 'b', 'y')");
    assertThat(mine("lacking", orders("lacking"), "--group-by", "shop", "--containing", "a").out())
        .contains("lacking/y: No transaction holds \"a\"");
    assertThat(facets("lacking/x")).containsExactly("[a] | 1");
    assertThat(view("jobs", "facets, containing", "lacking/y")).containsExactly("0 | [a]");
    Outcome sweep = cli.run("sweep", "lacking/y", "--min-count", 1, "--json").succeeded();
    assertThat(sweep.out()).contains("\"facets\":0");
  }

  @Test
  void theSourceDatabasesPasswordIsNeitherStoredNorShown() {
    TestDatabase other = new TestDatabase(TestDatabase.h2().url() + ";USER=ann;PASSWORD=s3cret");
    other.execute("create table far (id int, item int)", "insert into far values (1, 7)");
    List<String> source = List.of("--table", "far", "--tid", "id", "--item", "item");
    Outcome run = mine("far", source, "--source-db", other.url()).succeeded();
    assertThat(run.err()).contains("WILDSET_SOURCE_DB_PASSWORD");
    assertThat(run.out() + run.err() + cli.run("show", "far").out()).doesNotContain("s3cret");
    assertThat(view("stored_job", "definition", "far").get(0)).doesNotContain("s3cret");

    other.execute("insert into far values (1, 8)");
    cli.with("WILDSET_SOURCE_DB_PASSWORD", "s3cret").run("refresh", "far").succeeded();
    assertThat(facets("far")).containsExactly("[7, 8] | 1");
  }

  @Test
  void reportsAreWrittenForEachSegmentAndAgainIfLost() throws IOException {
    createOrders("shown", "(1, 'a', '../up')");
    mine("shown", orders("shown"), "--group-by", "shop", "--report", folder.resolve("r.html"))
        .succeeded();
    Path report = folder.resolve("r-..%2Fup.html");
    Files.delete(report);
    assertThat(refresh("shown")).isEqualTo("unchanged");
    assertThat(report).content().contains("<html");
  }

  private String refresh(String job) {
    return (String) cli.run("refresh", job, "--json").succeeded().json().get("status");
  }

  private List<List<String>> contents(String job) {
    return List.of(
        view("jobs", "transactions, min_count, itemsets", job),
        view("items", "item, count", job),
        view("facets", "facet_id, items, count", job),
        view("compressed_rows", "row_id, pattern", job));
  }

  /** In turn: a new order, a late line of an old one, an update, a move and a delete. */
  private static String change(int step, Random random) {
    String someLine = " where line = " + random.nextInt(40);
    return switch (step % 5) {
      case 0 -> insert(100 + step, 100 + step, random.nextInt(6));
      case 1 -> insert(100 + step, random.nextInt(10), random.nextInt(8));
      case 2 -> "update moving set item = " + random.nextInt(8) + someLine;
      case 3 -> "update moving set id = " + random.nextInt(10) + someLine;
      default -> "delete from moving" + someLine;
    };
  }

  private static String insert(int line, int id, int item) {
    return "insert into moving values (" + line + ", " + id + ", " + item + ")";
  }

  private void createOrders(String table, String rows) {
    database.execute(
        "create table " + table + " (id int, item varchar(20), shop varchar(20))",
        "insert into " + table + " values " + rows);
  }

  private static List<String> orders(String table) {
    return List.of("--table", table, "--tid", "id", "--item", "item");
  }
}
