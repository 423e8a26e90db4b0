package dev.wildset.core.patterns;

import static dev.wildset.core.Budget.UNLIMITED;
import static dev.wildset.core.patterns.RuleOptions.ANY;
import static dev.wildset.core.sets.ItemSet.EMPTY;
import static dev.wildset.testing.Paper.set;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final RuleSide FREE = new RuleSide(ItemSet.EMPTY, ItemSet.EMPTY);

  @Test
  void rulesAgreeWithBruteForceUnderEveryOption() {
    int withRules = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily transactions = RandomData.transactions(random, 7, seed % 10 == 0 ? 100 : 14);
      int universe = transactions.universe();
      int minCount = 1 + random.nextInt(3);
      ItemSet given = RandomData.set(random, universe, seed % 4 == 0 ? 0.2 : 0);
      RuleSide lhs =
          new RuleSide(
              RandomData.set(random, universe, seed % 5 == 0 ? 0.2 : 0),
              RandomData.set(random, universe, random.nextInt(3) == 0 ? 0.4 : 0));
      RuleSide rhs =
          new RuleSide(
              RandomData.set(random, universe, seed % 3 == 0 ? 0.2 : 0).minus(lhs.all()),
              RandomData.set(random, universe, random.nextInt(3) == 0 ? 0.4 : 0));
      RuleOptions options =
          new RuleOptions(
              BigDecimal.valueOf(random.nextInt(11), 1),
              random.nextInt(3) == 0 ? BigDecimal.valueOf(8 + random.nextInt(8), 1) : ZERO,
              random.nextInt(3) == 0 ? BigDecimal.valueOf(random.nextInt(3), 1) : null,
              random.nextBoolean() ? ANY : rhs.shortest() + random.nextInt(2),
              random.nextBoolean() ? ANY : rhs.shortest() + lhs.shortest() + random.nextInt(3),
              lhs,
              rhs,
              random.nextInt(3) == 0);
      List<Rule> expected = bruteForce(transactions, minCount, given, options);
      NearMisses misses = new NearMisses();
      List<Rule> found = rules(transactions, minCount, given, options, misses);
      assertThat(new HashSet<>(found))
          .as("seed %d, %s", seed, options)
          .isEqualTo(new HashSet<>(expected))
          .hasSameSizeAs(found);
      RuleOptions shapeOnly =
          new RuleOptions(ZERO, ZERO, null, options.maxRhs(), options.maxLength(), lhs, rhs, false);
      Counts counts = new Counts(transactions);
      BigDecimal best =
          bruteForce(transactions, minCount, given, shapeOnly).stream()
              .filter(
                  rule ->
                      !options.needsMinimalLhs()
                          || rule.lhs().size() == 1
                          || counts.isKey(rule.lhs()))
              .map(
                  rule ->
                      new BigDecimal(rule.count())
                          .divide(
                              new BigDecimal(rule.lhsCount()),
                              new MathContext(3, RoundingMode.DOWN)))
              .reduce(ZERO, BigDecimal::max);
      assertThat(misses.bestConfidence())
          .as("seed %d, %s", seed, options)
          .isEqualByComparingTo(best);
      withRules += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withRules).isGreaterThan(500);
  }

  @Test
  void strongRulesAreNotLostByPruning() {
    assertThat(rules("123 123 1 1 1 1 2", "0.9", ANY))
        .extracting(rule -> rule.lhs() + ">" + rule.rhs())
        .containsExactlyInAnyOrder(
            "{1,2}>{3}", "{1,3}>{2}", "{2,3}>{1}", "{3}>{1}", "{3}>{2}", "{3}>{1,2}");
  }

  @Test
  void aRuleCarriesTheCountsOfItsSidesAndNotOfItsFacet() {
    assertThat(rules("12 12 1 1 3", "0.5", 1)).contains(new Rule(set("1"), set("2"), 2, 4, 2));
    assertThat(rules("12 12 12 1 2 2 3 3 3 3", "0.75", 1))
        .containsExactly(new Rule(set("1"), set("2"), 3, 4, 5));
  }

  @Test
  void anItemInEveryTransactionIsConcludedWithCertainty() {
    assertThat(rules("912 912 91 9", "1", 1)).contains(new Rule(set("1"), set("9"), 3, 3, 4));
  }

  @Test
  void tooManyRulesAreRefusedWithTheLimitAndAWayToNarrow() {
    SetFamily twice = SetFamily.of(22, List.of(ItemSet.range(22), ItemSet.range(22)));
    assertThatThrownBy(() -> rules(twice, 2, EMPTY, options("0.8", ANY)))
        .hasMessageContainingAll("rules, and the limit is 5,000,000", "--max-rhs", "--rule-basis");
  }

  @Test
  void senselessOptionsAreRefused() {
    RuleSide one = new RuleSide(set("1"), EMPTY);
    assertThatThrownBy(() -> options("80", 1)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> options("0.5", 0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new RuleOptions(ZERO, ZERO, null, 1, 1, FREE, FREE, false))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new RuleOptions(ZERO, ZERO, null, 1, ANY, one, one, false))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static List<Rule> bruteForce(
      SetFamily transactions, int minCount, ItemSet given, RuleOptions options) {
    Counts counts = new Counts(transactions);
    List<Rule> rules = new ArrayList<>();
    for (ItemSet both : counts.where(set -> counts.of(set) >= minCount).keySet()) {
      for (ItemSet lhs : BruteForce.subsets(both)) {
        ItemSet rhs = both.minus(lhs);
        Rule rule = new Rule(lhs, rhs, counts.of(both), counts.of(lhs), counts.of(rhs));
        boolean isBasic = counts.isClosed(both) && (lhs.size() == 1 || counts.isKey(lhs));
        if (both.containsAll(given)
            && hasShape(rule, options)
            && isStrong(rule, options, transactions.size())
            && improves(rule, options, counts)
            && (isBasic || !options.basis())) {
          rules.add(rule);
        }
      }
    }
    return rules;
  }

  private static boolean hasShape(Rule rule, RuleOptions options) {
    return !rule.lhs().isEmpty()
        && !rule.rhs().isEmpty()
        && rule.rhs().size() <= options.maxRhs()
        && rule.lhs().size() + rule.rhs().size() <= options.maxLength()
        && fits(rule.lhs(), options.lhs())
        && fits(rule.rhs(), options.rhs());
  }

  private static boolean fits(ItemSet items, RuleSide side) {
    return items.containsAll(side.all())
        && (side.any().isEmpty() || items.intersectionSize(side.any()) > 0);
  }

  private static boolean improves(Rule rule, RuleOptions options, Counts counts) {
    return options.minImprovement() == null
        || BruteForce.subsets(rule.lhs()).stream()
            .filter(part -> !part.isEmpty() && !part.equals(rule.lhs()))
            .allMatch(
                part ->
                    10
                            * (rule.count() * counts.of(part)
                                - counts.of(part.union(rule.rhs())) * rule.lhsCount())
                        > tenths(options.minImprovement()) * rule.lhsCount() * counts.of(part));
  }

  private static boolean isStrong(Rule rule, RuleOptions options, int transactions) {
    return 10 * rule.count() >= tenths(options.minConfidence()) * rule.lhsCount()
        && 10 * rule.count() * transactions
            >= tenths(options.minLift()) * rule.lhsCount() * rule.rhsCount();
  }

  private static int tenths(BigDecimal number) {
    return number.movePointRight(1).intValueExact();
  }

  static RuleOptions options(String confidence, int maxRhs) {
    return new RuleOptions(new BigDecimal(confidence), ZERO, null, maxRhs, ANY, FREE, FREE, false);
  }

  private static List<Rule> rules(String transactions, String confidence, int maxRhs) {
    return rules(SetFamily.of(10, Paper.sets(transactions)), 2, EMPTY, options(confidence, maxRhs));
  }

  static List<Rule> rules(
      SetFamily transactions, int minCount, ItemSet containing, RuleOptions options) {
    return rules(transactions, minCount, containing, options, new NearMisses());
  }

  private static List<Rule> rules(
      SetFamily transactions,
      int minCount,
      ItemSet containing,
      RuleOptions options,
      NearMisses misses) {
    List<Rule> rules = new ArrayList<>();
    long announced =
        new Patterns(
                transactions,
                minCount,
                new Scope(containing, Scope.ANY_SIZE),
                ResultLimits.rules(Patterns.DEFAULT_LIMIT, options.basis()),
                UNLIMITED)
            .rules(options, misses, rules::add);
    assertThat(announced).isEqualTo(rules.size());
    return rules;
  }
}
