package dev.wildset.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import dev.wildset.db.Database;
import dev.wildset.store.Store;
import dev.wildset.store.publish.JobLock;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Paper;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What {@code mine}, {@code compress}, {@code sweep}, {@code jobs}, {@code show} and {@code drop}
 * do.
 */
abstract class CommandsContract extends OnDatabase {
  CommandsContract(TestDatabase database) {
    super(database);
  }

  @Test
  void theJsonSummaryHasThePromisedFields() {
    Map<String, Object> json = mineBaskets("json", "ab*3 bc*2", "--min-count", 2, "--json").json();
    assertThat(json)
        .containsEntry("job", "json")
        .containsEntry("status", "succeeded")
        .containsEntry("engine", "memory")
        .containsEntry("transactions", 5L)
        .containsEntry("min_count", 2L)
        .containsEntry("facets", 2L)
        .containsEntry("compressed_rows", 2L)
        .containsEntry("itemsets", "6");
    assertThat(json.get("millis")).asInstanceOf(MAP).containsKeys("load", "mine", "write", "total");
  }

  @Test
  void miningUnderAnExistingNameReplacesTheJob() {
    mineBaskets("twice", "ab*2", "--min-count", 2, "--also", "closed");
    mineBaskets("twice", "cd*3", "--min-count", 3);
    assertThat(facets("twice")).containsExactly("[c, d] | 3");
    assertThat(view("closed_itemsets", "items", "twice")).isEmpty();
    assertThat(cli.run("show", "twice").succeeded().out())
        .contains("--min-count=3")
        .doesNotContain("--also");
  }

  @Test
  void rowsAndIdsDoNotDependOnTheNumberOfThreads() {
    Path file = Baskets.allButOne(folder, 11);
    mine("one", "--file", file, "--min-count", 4, "--threads", 1).succeeded();
    mine("four", "--file", file, "--min-count", 4, "--threads", 4).succeeded();
    String columns = "row_id, facet_id, pattern";
    assertThat(view("compressed_rows", columns, "four"))
        .hasSizeGreaterThanOrEqualTo(330)
        .isEqualTo(view("compressed_rows", columns, "one"));
  }

  @Test
  void badInputAndBudgetsLeaveTheLastResultAndALineInRuns() {
    mineBaskets("kept", "ab*2", "--min-count", 2);
    Path large = Baskets.allButOne(folder, 40);
    assertThat(mine("kept", "--table", "nowhere", "--items", "x").failedWith(2))
        .contains("nowhere");
    assertThat(mine("kept", "--file", large, "--min-count", 10, "--max-facets", 50).failedWith(3))
        .contains("--max-facets", "--min-count 20");
    assertThat(mine("kept", "--file", large, "--min-count", 10, "--max-seconds", 0.1).failedWith(3))
        .contains("--max-seconds 0.1");

    assertThat(facets("kept")).containsExactly("[a, b] | 2");
    assertThat(view("runs", "status", "kept"))
        .containsExactly("failed", "failed", "failed", "succeeded");
    assertThat(cli.run("show", "kept").succeeded().out()).contains("--min-count=2", "failed");
  }

  @Test
  void aJobThatIsRunningCannotBeStartedOrDropped() {
    mineBaskets("busy", "ab*2", "--min-count", 2);
    try (Store store = Store.open(Database.results(database.url(), Map.of()), "wildset");
        JobLock lock = store.lock("busy")) {
      mine("busy", "--file", Baskets.of(folder, "c"), "--min-count", 1).failedWith(4);
      cli.run("refresh", "busy").failedWith(4);
      cli.run("drop", "busy").failedWith(4);
      lock.confirm(store.catalog().definition("busy").orElseThrow().text());
    }
    assertThat(facets("busy")).containsExactly("[a, b] | 2");
  }

  @Test
  void aDryRunOnATableStoresNothing() {
    database.execute(
        "create table dry (id int, item int)", "insert into dry values (1, 7), (1, 8), (2, 7)");
    List<String> source = List.of("--table", "dry", "--tid", "id", "--item", "item");
    Outcome run = cli.run("mine", "--dry-run", "--schema", "unborn", source, "--json");
    assertThat(run.succeeded().json()).containsEntry("itemsets", "4");
    assertThat(
            database.number(
                "select count(*) from information_schema.schemata"
                    + " where lower(schema_name) = 'unborn'"))
        .isZero();
  }

  @Test
  void itemFiltersKeepTheTotalAndContainingKeepsOnlySetsWithTheItem() {
    String baskets = "abz*2 bcz*2 cd*2 z";
    mineBaskets("filter", baskets, "--min-count", 2, "--exclude", "z");
    assertThat(facets("filter")).containsExactly("[a, b] | 2", "[b, c] | 2", "[c, d] | 2");
    mineBaskets("filter", baskets, "--min-count", 2, "--only", "b", "--only", "z");
    assertThat(facets("filter")).containsExactly("[b, z] | 4");
    mineBaskets("filter", baskets, "--min-count", 2, "--containing", "c", "--also", "closed");
    assertThat(facets("filter")).containsExactly("[b, c, z] | 2", "[c, d] | 2");
    assertThat(view("closed_itemsets", "items", "filter"))
        .hasSize(3)
        .allMatch(s -> s.contains("c"));
    assertThat(view("jobs", "transactions, itemsets", "filter")).containsExactly("7 | 5");

    cli.run("sweep", "filter", "--min-count", "2,4").succeeded();
    assertThat(view("thresholds", "min_count, itemsets", "filter"))
        .containsExactly("2 | 5", "4 | 1");
  }

  @Test
  void ruleOptionsNarrowTheRules() {
    String baskets = "abc*2 a*4 b";
    List<Object> rules = List.of("--min-count", 2, "--also", "rules");
    mineBaskets("narrow", baskets, rules, "--lhs", "c", "--rhs", "b", "--max-rule-length", 2);
    assertThat(view("rules", "lhs, rhs", "narrow")).containsExactly("[c] | [b]");
    mineBaskets("narrow", baskets, rules, "--min-lift", 3);
    assertThat(view("rules", "lhs, rhs", "narrow")).containsExactly("[a, b] | [c]");
    mineBaskets("narrow", baskets, rules, "--rule-basis");
    assertThat(view("rules", "lhs, rhs", "narrow")).containsExactly("[a, b] | [c]", "[c] | [a, b]");
  }

  @Test
  void compressStoresGivenFacetsWithoutCountsAndNotesWhatItDropped() {
    Path file = Baskets.of(folder, "abc bcde bc abc");
    assertThat(cli.run("compress", "--name", "given", "--file", file).succeeded().out())
        .contains("20 itemsets in 2 rows", "Dropped 2 of the 4 sets");
    assertThat(facets("given")).containsExactly("[a, b, c] | null", "[b, c, d, e] | null");
    assertThat(cli.run("show", "given").succeeded().out()).contains("b, c, d, e");
    assertThat(cli.run("refresh", "given").succeeded().out()).contains("unchanged");
    assertThat(cli.run("sweep", "given", "--min-count", 1).failedWith(2))
        .contains("no transactions");
  }

  @Test
  void aSweepCanGoBelowTheJobsThresholdAndTakeShares() {
    mine("curve", "--file", Baskets.of(folder, Paper.TABLE_4), "--min-count", 5).succeeded();
    Outcome run = cli.run("sweep", "curve", "--min-support", "30%,0.5", "--json").succeeded();
    assertThat(run.json().get("thresholds")).asInstanceOf(LIST).hasSize(2);
    assertThat(view("thresholds", "min_count, itemsets", "curve"))
        .containsExactly("2 | 173", "3 | 59");

    cli.run("sweep", "curve", "--min-count", "2,6", "--max-facets", 3).failedWith(3);
    assertThat(view("thresholds", "min_count", "curve")).containsExactly("2", "3");
  }

  @Test
  void anEngineInTheDatabaseServesTopContainingAndSweepAndExplainsItself() {
    List<Object> request =
        List.of("--file", Baskets.of(folder, Paper.TABLE_4), "--top", 20, "--containing", 7);
    mine("near", request).succeeded();
    Outcome run = mine("remote", request, "--engine", "tidlist", "--explain", "--json").succeeded();
    assertThat(run.json()).containsEntry("engine", "tidlist").containsKey("statements");
    assertThat(run.err()).containsIgnoringCase("select");
    assertThat(facets("remote")).isNotEmpty().isEqualTo(facets("near"));

    cli.run("sweep", "near", "--min-count", "1,4,6").succeeded();
    cli.run("sweep", "remote", "--min-count", "1,4,6").succeeded();
    String columns = "min_count, facets, itemsets";
    assertThat(view("thresholds", columns, "remote"))
        .contains("6 | 0 | 0")
        .isEqualTo(view("thresholds", columns, "near"));
  }

  @Test
  void jobsShowAndDropAddressAJobByName() {
    mineBaskets("listed", "ab*3 c*2", "--min-count", 2);
    assertThat(cli.run("jobs").succeeded().out()).contains("listed");
    assertThat(cli.run("jobs", "listed", "--json").succeeded().out()).contains("\"facets\":2");
    assertThat(cli.run("show", "listed", "--json").succeeded().json())
        .containsEntry("size_counts", List.of("1", "3", "1"));
    assertThat(cli.run("show", "lsited").failedWith(2)).contains("Did you mean listed?");
    cli.run("drop", "lsited").failedWith(2);

    cli.run("drop", "listed").succeeded();
    assertThat(facets("listed")).isEmpty();
    assertThat(cli.run("jobs").succeeded().out()).doesNotContain("listed");
  }

  @Test
  void staleAfterFailsUntilARefreshConfirmsTheJob() {
    mineBaskets("aging", "ab*2", "--min-count", 2);
    database.execute(
        "update wildset.stored_job set confirmed_at = confirmed_at - interval '27' hour"
            + " where job = 'aging'");
    assertThat(cli.run("jobs", "--stale-after", "26h").failedWith(1)).contains("26h: aging.");
    cli.run("jobs", "--stale-after", "1d4h").succeeded();
    cli.run("refresh", "aging").succeeded();
    cli.run("jobs", "--stale-after", "26h").succeeded();
  }

  @Test
  void aJobFromStandardInputIsSkippedByRefreshUnlessItIsNamed() {
    Cli piped = cli.reading("a b\na b\n".getBytes(UTF_8));
    List<String> apart = List.of("--schema", "piped");
    piped.run("mine", "--name", "pipe", "--file", "-", "--layout", "fimi", apart).succeeded();
    assertThat(cli.run("refresh", apart, "--json").succeeded().json())
        .containsEntry("status", "skipped");
    assertThat(cli.run("refresh", "pipe", apart).failedWith(2)).contains("standard input");
  }
}
