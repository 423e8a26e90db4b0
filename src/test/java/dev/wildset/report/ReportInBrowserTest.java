package dev.wildset.report;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  private static final List<String> HOSTILE =
      List.of("</script><b>", "<!--<script>", "<img/src=x>", "${data}", "__proto__", "茶");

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
            "Bundles",
            "Pairs",
            "Partners",
            "Network",
            "Rose and fell",
            "Items",
            "Heat map",
            "Facets",
            "Wildcard rows",
            "Sizes",
            "Thresholds",
            "Rules",
            "Facet changes");
    assertThat(browser.texts("#sizes svg text")).contains("items in the set");
    assertThat(browser.texts("#items .item")).contains("coffee", "sourdough");
    assertThat(browser.texts("#thresholds circle")).hasSize(4 * 3);
    assertThat(browser.texts("#heat td[style*=background]")).hasSize(24 * 23);
    assertThat(browser.texts("#network path[d^=M]")).anyMatch(link -> link.contains("scone + tea"));
    assertThat(browser.texts("#rules circle"))
        .hasSize((int) database.number("select count(*) from wildset.rules where job = 'bakery'"));
    assertThat(browser.requests())
        .filteredOn(url -> !url.startsWith("data:"))
        .containsExactly(bakery.toUri().toString());
  }

  @Test
  void theHeadLeadsWithFindingsAndTheTotalsFollow() {
    browser.open(bakery, WIDE, "light");

    List<Object> job =
        database
            .rows("select itemsets, compressed_rows from wildset.jobs where job = 'bakery'")
            .get(0);
    assertThat(browser.texts("#findings li").get(0))
        .isEqualTo(
            "50 transactions (8.33%) hold clotted cream, scone and tea. That is 4.8 times as many as chance would give.");
    assertThat(browser.texts("#remark p")).singleElement().asString().contains("two parts");
    assertThat(browser.one("#origin").getText()).contains("from bakery.csv");
    assertThat(browser.one("#headline").getText())
        .isEqualTo(job.get(0) + " frequent itemsets in " + job.get(1) + " wildcard rows");
  }

  @Test
  void aPickedItemShowsItsPartners() {
    browser.open(bakery, WIDE, "light");

    browser.one("#partners input").sendKeys("BRI");

    assertThat(browser.texts("#partners tbody tr:first-child td"))
        .containsExactly("baguette ", "83.8%", "31", "8.52");
  }

  @Test
  void theHeatMapPutsItemsThatGoTogetherSideBySide() {
    browser.open(bakery, WIDE, "light");

    List<String> order = browser.texts("#heat tbody th");
    assertThat(Math.abs(order.indexOf("scone") - order.indexOf("clotted cream"))).isEqualTo(1);
    assertThat(browser.texts("#heat td[style*='--more) 100%']")).hasSizeLessThanOrEqualTo(2);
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
    assertThat(browser.one("#sizes svg text").getCssValue("fill")).isEqualTo("rgb(155, 167, 185)");
  }

  @Test
  void onAPhoneChipsStayWholeAndTitlesKeepTheirRoom() {
    browser.open(bakery, 360, "light");

    assertThat(measures(".item", "e.getClientRects().length")).containsOnly(1L);
    Object top = measures("#pairs th", "e.offsetTop").get(0);
    assertThat(measures("#pairs th:not(.number)", "e.offsetTop")).containsExactly(top, top);
    assertThat(measures("#pairs th", "e.scrollWidth - e.clientWidth")).containsOnly(0L);
    assertThat(measures(".turned", "getComputedStyle(e).whiteSpace")).containsOnly("nowrap");
  }

  @Test
  void theNetworkNamesSharedItemsAndKeepsWeakerLinksUntilAnItemIsChosen() throws IOException {
    // Twelve bundles of two, linked to their neighbours, and one that shares the item a0.
    List<String> lines = new ArrayList<>(nCopies(30, "a0 x y"));
    for (int at = 0; at < 12; at++) {
      lines.addAll(nCopies(200, "a%d b%d".formatted(at, at)));
    }
    for (int at = 0; at < 12; at += 2) {
      lines.addAll(nCopies(90, "a%d a%d".formatted(at, at + 1)));
      lines.addAll(nCopies(90, "b%d b%d".formatted(at, at + 1)));
    }
    Path file = Files.write(folder.resolve("linked.dat"), lines);
    cli.run("mine", "--name=linked", "--file", file, "--min-count=20").succeeded();
    browser.open(report("linked"), WIDE, "light");

    assertThat(browser.texts("#network h3")).anyMatch(title -> title.endsWith(", with a0"));
    String display = "getComputedStyle(e).display";
    assertThat(measures(".outside:not(.weaker)", display)).hasSize(6).containsOnly("inline");
    assertThat(measures(".weaker", display)).containsOnly("none");
    browser.evaluate(
        "[...document.querySelectorAll('.node')].find(e => e.textContent === 'a0').focus()");
    assertThat(measures(".weaker:not(.faint)", display)).containsOnly("inline");
  }

  @Test
  void theHeatMapOfSegmentsIgnoresExtremesAndLeavesOutTinySegments() throws IOException {
    List<String> lines = new ArrayList<>(List.of("tid,shop,item", "-1,kiosk,i0"));
    for (int tid = 0; tid < 400; tid++) {
      String start = tid + (tid < 200 ? ",east," : ",west,");
      for (int item = 0; item < 20; item++) {
        if ((tid + item) % (tid < 200 ? 2 : 4) == 0) {
          lines.add(start + "i" + item);
        }
      }
      lines.add(start + (tid <= 200 ? "postage" : "i0"));
    }
    Path file = Files.write(folder.resolve("sides.csv"), lines);
    List<String> layout = List.of("--tid=tid", "--item=item", "--group-by=shop");
    cli.run("mine", "--name=sides", "--file", file, layout, "--min-count=50").succeeded();
    browser.open(report("sides"), WIDE, "light");

    assertThat(browser.texts("#spread .key").get(0)).matches("≤ 0\\.\\d+ ×≥ 2(\\.\\d+)? ×.*");
    assertThat(browser.texts("#spread thead th")).containsOnly("east", "west");
    assertThat(browser.one("#spread .note").getText()).startsWith("This shows 2 of 3 segments");
  }

  @Test
  void namesAndLabelsStayTextInEverySection() throws IOException {
    mineHostile("<b>&amp;", "shop = '<b>early'");
    mineHostile("<b>&amp;", "shop = '<b>late'");
    browser.open(report("<b>&amp;"), WIDE, "light");

    assertThat(browser.texts("h1")).containsExactly("What goes together: <b>&amp;");
    for (String section :
        List.of(
            "findings",
            "bundles",
            "pairs",
            "partners",
            "network",
            "trends",
            "items",
            "heat",
            "facets",
            "rows",
            "rules")) {
      assertThat(browser.texts("#" + section).get(0)).as(section).contains("<img src=x>");
    }
    assertThat(browser.texts("#facets .item small")).containsAll(HOSTILE);
    assertThat(browser.texts("#trends .contrasts p").get(0))
        .matches("80% of the transactions hold .*, against 20% before.");
    assertThat(browser.texts("#heat tbody th"))
        .hasSize(HOSTILE.size())
        .doesNotHaveDuplicates()
        .allMatch(name -> name.contains("…"));
    assertThat(browser.texts("b, img")).isEmpty();
  }

  @Test
  void aGroupedJobComparesItsSegmentsAndKeepsTheirOwnFiles() throws IOException {
    Path page = folder.resolve("shops.html");
    mineHostile("shops", "shop <> 'closed'", "--group-by=shop", "--report=" + page);
    browser.open(page, 360, "light");

    assertThat(folder.resolve("shops-%3Cb%3Elate.html")).exists();
    assertThat(browser.texts("nav a")).containsExactly("Segments", "One segment", "Heat map");
    assertThat(browser.texts("#findings li").get(1))
        .matches("In <b>early, 80% of the transactions hold <img src=x>.*, against 20% elsewhere.");
    assertThat(browser.texts("#spread thead th")).containsOnly("<b>early", "<b>late");
    assertThat(browser.texts("h1")).containsExactly("How the segments differ: shops");
    assertThat(browser.one("#segment").getText()).containsOnlyOnce("two parts");
    assertThat(browser.texts("#segments tbody tr")).hasSize(2);
    browser.one("#segment input").sendKeys("late");
    assertThat(browser.one("#segment").getText()).contains("shops/<b>late", "80 transactions");
    assertThat((Long) browser.evaluate("document.documentElement.scrollWidth")).isBetween(1L, 360L);
    assertThat(browser.texts("b, img")).isEmpty();
  }

  @Test
  void aResultWithoutFindingsSaysSoAndShowsWhatItHas() {
    cli.run("mine", "--name=bare", BAKERY.subList(1, 4), "--min-count=9", "--no-findings")
        .succeeded();
    browser.open(report("bare"), WIDE, "light");

    assertThat(browser.one("#remark").getText())
        .contains("--no-findings")
        .doesNotContain("two parts");
    assertThat(browser.one("#findings").getText()).contains("baguette", "commonest item, coffee");
    assertThat(browser.texts("nav a")).startsWith("Items", "Heat map", "Facets");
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
    assertThat(browser.texts("nav a")).containsExactly("Items", "Heat map");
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

  /**
   * Mines some of 200 transactions. Three items are together in 80 of the first hundred and 20 of
   * the second, and the other three in the rest. The long labels differ only in their middle.
   */
  private static void mineHostile(String job, String where, String... more) throws IOException {
    List<String> lines = new ArrayList<>(List.of("tid,shop,item,title"));
    for (int tid = 0; tid < 200; tid++) {
      int first = (tid % 5 == 0) == (tid < 100) ? 3 : 0;
      for (int item = first; item < first + 3; item++) {
        String label = "<img src=x>" + "w".repeat(40) + item + "</script>".repeat(5);
        String shop = tid < 100 ? "<b>early" : "<b>late";
        lines.add(String.join(",", "" + tid, shop, HOSTILE.get(item), label));
      }
    }
    Path file = Files.write(folder.resolve("<b>.csv"), lines);
    cli.run(
            "mine",
            "--name",
            job,
            "--file",
            file,
            "--where",
            where,
            "--tid=tid",
            "--item=item",
            "--label=title",
            "--min-count=5",
            "--also=rules",
            List.of(more))
        .succeeded();
  }

  /** The value of a JavaScript expression for each match {@code e}. */
  private static List<Object> measures(String selector, String expression) {
    String all = "[...document.querySelectorAll('" + selector + "')]";
    return List.copyOf((List<?>) browser.evaluate(all + ".map(e => " + expression + ")"));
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
