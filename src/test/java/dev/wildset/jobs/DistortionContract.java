package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Huge baskets and tiny segments can be left out, and are reported. */
abstract class DistortionContract extends OnDatabase {
  private static final List<String> SALES =
      List.of("--table=distorted", "--tid=id", "--item=item", "--group-by=shop");

  DistortionContract(TestDatabase database) {
    super(database);
  }

  /** Two shops of 30 orders with repeated lines, a kiosk of 3, and a depot with one huge order. */
  @BeforeAll
  void sell() {
    Random random = RandomData.seeded(2);
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 63; id++) {
      String shop = id >= 60 ? "kiosk" : id % 2 == 0 ? "north" : "south";
      for (int left = id >= 60 ? 2 : 1 + random.nextInt(8); left > 0; left--) {
        lines.add("('" + shop + "', " + id + ", 'i" + random.nextInt(7) + "')");
      }
    }
    for (int item = 0; item < 9; item++) {
      lines.add("('depot', 98, 'i" + item + "'), ('north', 99, 'i" + item + "')");
    }
    database.execute(
        "create table distorted (shop varchar(9), id integer, item varchar(9))",
        "insert into distorted values " + String.join(", ", lines));
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "bitmap", "tidlist"})
  void leavingOutGivesTheResultOfAQueryThatDoesTheSame(String engine) {
    String large = "select id from distorted group by id having count(distinct item) > 4";
    Outcome outcome =
        mine(
                "cut",
                SALES,
                "--min-count=2",
                "--engine",
                engine,
                "--max-basket-size=4",
                "--min-segment-size=4")
            .succeeded();
    assertThat(outcome.err())
        .contains(
            "Left out " + database.rows(large).size() + " transactions with more than 4 items",
            "Left out 1 segment with fewer than 4 transactions, as --min-segment-size asks: \"kiosk\".");
    mine("asked", SALES, "--min-count=2", "--where=shop <> 'kiosk' and id not in (" + large + ")")
        .succeeded();
    assertThat(database.lines("select job from wildset.jobs where job like 'cut/%' order by job"))
        .containsExactly("cut/north", "cut/south");
    for (String shop : List.of("/north", "/south")) {
      assertThat(facets("cut" + shop)).isNotEmpty().isEqualTo(facets("asked" + shop));
      assertThat(view("items", "item, count, support", "cut" + shop))
          .isEqualTo(view("items", "item, count, support", "asked" + shop));
    }
    assertThat(cli.run("transactions", "cut/north", "i1").out().lines())
        .containsExactlyInAnyOrderElementsOf(
            cli.run("transactions", "asked/north", "i1").out().lines().toList());
  }

  @Test
  void aThresholdThatComesToOneOrTwoGetsAWarningUnlessItWasGivenSo() {
    assertThat(mine("tiny", SALES, "--dry-run", "--min-support=10%").succeeded().err())
        .contains("1 or 2 in 2 segments", "\"depot\", \"kiosk\"", "--min-segment-size 4");
    assertThat(mine("tiny", SALES, "--dry-run", "--min-count=1").succeeded().err()).isEmpty();
    assertThat(mineBaskets("tiny", "ab*9 c", "--dry-run", "--min-support=20%").err())
        .contains("a count of only 2", "--min-count");
  }

  @Test
  void anErrorInASegmentNamesIt() {
    assertThat(
            mine("stuck", SALES, "--dry-run", "--min-count=1", "--also=rules", "--max-results=9")
                .failedWith(3))
        .contains("In segment \"depot\"", "--min-segment-size 2");
    assertThat(mine("stuck", SALES, "--dry-run", "--min-segment-size=40").failedWith(2))
        .contains("the largest has 31 transactions");
  }
}
