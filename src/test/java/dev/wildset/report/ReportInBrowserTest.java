package dev.wildset.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ReportInBrowserTest {
  private static final int WIDE = 1280;
  private static final List<String> BAKERY =
      List.of("--name=bakery", "--file=examples/bakery.csv", "--tid=order_id", "--item=product");

  @TempDir private static Path folder;
  private static Browser browser;
  private static TestDatabase database;
  private static Cli cli;
  private static Path bakery;

  @BeforeAll
  static void reportOnTheBakery() {
    browser = new Browser();
    database = TestDatabase.postgres();
    cli = Cli.on(database.url());
    cli.run("mine", BAKERY, "--min-count=8").succeeded();
    cli.run("mine", BAKERY, "--min-count=5", "--also=rules").succeeded();
    cli.run("sweep", "bakery", "--min-count=3,5,10,20").succeeded();
    bakery = report("bakery");
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleShowsNoError() {
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void everyChartDrawsAndNoRequestLeavesThePage() {
    browser.open(bakery, WIDE, "light");

    assertThat(browser.texts("nav a"))
        .containsExactly(
            "Sizes", "Items", "Thresholds", "Facets", "Wildcard rows", "Pairs", "Rules", "Changes");
    assertThat(browser.texts("#sizes svg text")).contains("items in the set");
    assertThat(browser.texts("#items svg text")).contains("coffee", "sourdough");
    assertThat(browser.texts("#thresholds svg text")).contains("Itemsets", "Facets");
    assertThat(browser.texts("#pairs svg path")).hasSizeGreaterThan(24 * 23 - 1);
    assertThat(
            browser.evaluate(
                """
                document.querySelector('#rules canvas').getContext('2d')
                  .getImageData(100, 60, 900, 200).data.some(byte => byte > 0)\
                """))
        .isEqualTo(true);
    assertThat(browser.requests())
        .filteredOn(url -> !url.startsWith("data:"))
        .containsExactly(bakery.toUri().toString());
  }

  @Test
  void theHeadSaysWhatWasMinedAndWhatCameOfIt() {
    browser.open(bakery, WIDE, "light");

    List<Object> job =
        database
            .rows("select itemsets, compressed_rows from wildset.jobs where job = 'bakery'")
            .get(0);
    assertThat(browser.one("header").getText())
        .contains("from bakery.csv")
        .contains(job.get(0) + " frequent itemsets in " + job.get(1) + " wildcard rows");
  }

  @Test
  void searchingAndSortingWorkFromTheKeyboard() {
    browser.open(bakery, WIDE, "light");
    long matching =
        database.number(
            "select count(*) from wildset.facets where job = 'bakery' and items @> '{coffee,jam}'");

    browser.one("#facets input").sendKeys("JAM, coff");
    assertThat(browser.one("#facets [role=status]").getText()).endsWith(" " + matching + " facets");
    assertThat(browser.texts("#facets td:first-child"))
        .allMatch(row -> row.matches(".*coffee.*jam.*"));

    browser.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
    assertThat(browser.texts("#facets [aria-sort=descending]")).containsExactly("Count");
    assertThat(counts()).isSortedAccordingTo(Comparator.reverseOrder());

    browser.press(Keys.SPACE);
    assertThat(counts()).isSorted();
    assertThat(counts().get(0)).isLessThan(counts().get(counts().size() - 1));
  }

  @Test
  void pagingGoesOnWhereThePageEnded() {
    browser.open(bakery, WIDE, "light");
    List<String> firstPage = browser.texts("#facets td:first-child");

    browser.one("#facets .controls button:last-child").sendKeys(Keys.ENTER);

    assertThat(browser.one("#facets [role=status]").getText()).startsWith("13–24 of");
    assertThat(browser.texts("#facets td:first-child")).doesNotContainAnyElementsOf(firstPage);
  }

  @Test
  void aNarrowDarkScreenGetsADarkPageThatFits() {
    browser.open(bakery, 360, "dark");

    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth")).isBetween(1L, 360L);
    assertThat(browser.one("body").getCssValue("background-color")).startsWith("rgba(15, 19, 26");
    assertThat(browser.one("#items svg text").getCssValue("fill")).isEqualTo("rgb(230, 234, 240)");
  }

  @Test
  void namesStayTextInTablesChartsAndTooltips() throws IOException {
    List<String> names =
        List.of(
            "</script><b>", "<!--<script>", "<img/src=x>", "${data}", "{a|b}", "__proto__", "茶");
    Path file =
        Files.writeString(folder.resolve("<b>.dat"), (String.join(" ", names) + "\n").repeat(2));
    cli.run(
            "mine",
            "--name=<b>&amp;",
            "--file",
            file,
            "--layout=fimi",
            "--min-count=2",
            "--also=rules")
        .succeeded();
    browser.open(report("<b>&amp;"), WIDE, "light");

    assertThat(browser.texts("h1")).containsExactly("<b>&amp;");
    assertThat(browser.texts("#facets .item")).containsExactlyInAnyOrderElementsOf(names);
    assertThat(browser.texts("#rows thead span")).containsExactlyInAnyOrderElementsOf(names);
    assertThat(browser.texts("#items svg text")).containsAll(names);
    for (int bar = 1; bar <= names.size(); bar++) {
      browser.pointAt("#items svg :nth-child(" + bar + " of path:not([fill=none]))");
      assertThat(browser.texts("#items .tooltip strong")).hasSize(1).isSubsetOf(names);
      assertThat(browser.texts("b, img")).isEmpty();
    }
  }

  @Test
  void givenFacetsShowTheirGroupsAndTotalsPastTheRangeOfADouble() throws IOException {
    String many = IntStream.range(0, 1100).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
    Path file = Files.writeString(folder.resolve("given.dat"), many + "\nx1 x2 a b\n");
    cli.run("compress", "--name=given", "--file", file).succeeded();
    browser.open(report("given"), WIDE, "light");

    assertThat(browser.one("#headline").getText()).startsWith("1.36 × 10³³¹ itemsets");
    assertThat(browser.texts("#sizes svg text")).anyMatch(label -> label.endsWith("10³²⁹"));
    browser.one("#rows [type=checkbox]").sendKeys(Keys.SPACE);
    assertThat(browser.texts("#rows .matrix .group-0")).isNotEmpty();
    assertThat(browser.one("#rows .words").getText()).contains("at least one of");
  }

  @Test
  void anEmptyResultSaysWhyItIsEmpty() {
    cli.run("mine", "--name=none", BAKERY.subList(1, 4), "--min-count=9999").succeeded();
    browser.open(report("none"), WIDE, "light");

    assertThat(browser.one("#remark").getText()).contains("exceeds the number of transactions");
    assertThat(browser.texts("nav a")).containsExactly("Items", "Pairs");
  }

  @Test
  void aLargeResultSaysWhatWasLeftOut() throws IOException {
    List<String> lines =
        IntStream.range(0, 400).mapToObj(i -> "a " + "n".repeat(9000) + i).toList();
    Path file = Files.write(folder.resolve("large.dat"), lines);
    cli.run("mine", "--name=large", "--file", file, "--min-count=1").succeeded();
    browser.open(report("large"), WIDE, "light");

    assertThat(browser.one("#facets .note").getText())
        .matches("This page holds \\d+ of 400: .* left out are in the view wildset.facets.");
  }

  private static List<Integer> counts() {
    return browser.texts("#facets td:nth-child(3)").stream().map(Integer::valueOf).toList();
  }

  private static Path report(String job) {
    Path page = folder.resolve(job.hashCode() + ".html");
    cli.run("report", job, "--output", page).succeeded();
    return page;
  }
}
