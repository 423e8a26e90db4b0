package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.ExactFisher;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The options that choose rules, their measures, and what is said when there are none. */
abstract class RulesContract extends OnDatabase {
  /** Bread (b) leads to butter (u), and wine (w) to cheese (c). Milk (m) is rare. */
  private static final String DAIRY = "bu*4 wc*3 buc*2 w mb";

  RulesContract(TestDatabase database) {
    super(database);
  }

  @Test
  void measuresFollowFromTheCounts() {
    Random random = RandomData.seeded(3);
    List<String> baskets =
        Stream.generate(
                () -> "u" + "abc".substring(random.nextInt(4)) + "de".substring(random.nextInt(3)))
            .limit(40)
            .toList();
    mineBaskets(
        "measures",
        String.join(" ", baskets),
        "--min-count=2",
        "--also=rules",
        "--min-confidence=0",
        "--max-rhs=2");
    String columns = "jaccard, kulczynski, imbalance, zhang, p_value";
    List<List<Object>> rules =
        database.rows("select lhs, rhs, " + columns + " from wildset.rules where job = 'measures'");
    assertThat(rules).hasSizeGreaterThan(50);
    for (List<Object> rule : rules) {
      List<String> left = holding(baskets, rule.get(0));
      double x = left.size();
      double y = holding(baskets, rule.get(1)).size();
      double xy = holding(left, rule.get(1)).size();
      double with = xy / x;
      double without = x == 40 ? with : (y - xy) / (40 - x);
      double[] expected = {
        xy / (x + y - xy),
        (xy / x + xy / y) / 2,
        Math.abs(x - y) / (x + y - xy),
        (with - without) / Math.max(with, without),
        ExactFisher.pValue((int) xy, (int) x, (int) y, 40)
      };
      for (int i = 0; i < expected.length; i++) {
        assertThat((double) rule.get(2 + i))
            .as("%s", rule)
            .isCloseTo(expected[i], within(1e-10 * Math.abs(expected[i])));
      }
    }
    assertThat(view("flat_rules", columns, "measures"))
        .isEqualTo(view("rules", columns, "measures"));
  }

  @Test
  void twoItemsOnTheRightGetAWarningThatLeadsToAnyOfThem() {
    Outcome both = dairy("--min-confidence=0.6", "--rhs=u", "--rhs=c");
    assertThat(both.err()).contains("warning: --rhs", "--rhs-any");
    assertThat(both.out()).contains("best confidence is 0.285, and --min-confidence is 0.6");
    assertThat(dairy("--min-confidence=0.6", "--rhs-any=u", "--rhs-any=c").err()).isEmpty();
    assertThat(rules("dairy")).containsExactly("b | u", "b, c | u", "w | c");
    assertThat(dairy("--lhs-any=u", "--lhs-any=m", "--lhs-any=x").err())
        .contains(
            "\"m\" can never match: the item is rarer", "\"x\" can never match: no transaction");
    assertThat(rules("dairy")).containsExactly("c, u | b", "u | b");
  }

  @Test
  void theThresholdThatLeftNoRuleIsNamed() {
    assertThat(dairy("--min-lift=3").out()).contains("best confidence is 1", "passes --min-lift");
    assertThat(dairy("--lhs=w", "--rhs=b").out()).contains("reaches the threshold, count 2");
    assertThat(dairy("--lhs=c", "--lhs=u", "--min-improvement=0").out())
        .contains("passes --min-improvement");
    assertThat(dairy("--rhs=m").err()).contains("--rhs \"m\" can never match");
  }

  @Test
  void improvementDropsRulesThatAShorterOneMatches() {
    mineBaskets(
        "pasta", "ps*3 psb*2 b*2 s m", "--min-count=2", "--also=rules", "--min-improvement=0");
    assertThat(rules("pasta")).containsExactly("b, s | p", "p | s", "s | p");
  }

  @Test
  void theRightSideCanBeTheValuesOfAColumn() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("churn.csv"),
            "plan,side,fate\n"
                + "free,n,left\n".repeat(4)
                + "paid,n,kept\npaid,s,kept\n".repeat(3)
                + "free,s,idle\n".repeat(2));
    List<Object> options =
        List.of("--file", file, "--layout=categorical", "--min-count=2", "--also=rules");
    mine("churn", options, "--rhs-column=Fate").succeeded();
    assertThat(rules("churn"))
        .containsExactly(
            "plan=free, side=n | fate=left",
            "plan=free, side=s | fate=idle",
            "plan=paid | fate=kept",
            "plan=paid, side=n | fate=kept",
            "plan=paid, side=s | fate=kept");
    assertThat(mine("churn", options, "--rhs-column=fat").failedWith(2))
        .contains("Did you mean \"fate\"?");
    assertThat(mine("plans", options, "--group-by=plan", "--rhs=fate=kept").succeeded().err())
        .isEmpty();
    assertThat(mine("plans", options, "--group-by=plan", "--rhs=fate=kep").succeeded().err())
        .containsOnlyOnce("can never match");
  }

  private Outcome dairy(String... options) {
    return mineBaskets("dairy", DAIRY, "--min-count=2", "--also=rules", List.of(options));
  }

  private List<String> rules(String job) {
    return view("flat_rules", "lhs, rhs", job);
  }

  private static List<String> holding(List<String> baskets, Object items) {
    return baskets.stream()
        .filter(
            basket -> ((List<?>) items).stream().allMatch(item -> basket.contains((String) item)))
        .toList();
  }
}
