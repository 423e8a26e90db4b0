package dev.wildset.core.patterns;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class PatternsTest {
  @Test
  void table4HasThePapersClosedSetsKeysAndBorder() {
    Patterns patterns = of(Paper.TABLE_4.map(9, item -> item - 1), 2, Scope.ALL);
    assertThat(collect(patterns::closed)).hasSize(23);
    assertThat(collect(patterns::negativeBorder)).hasSize(26);
    assertThat(collect(patterns::keys)).hasSize(56);
    assertThat(BruteForce.maximal(collect(patterns::keys).keySet())).hasSize(26);
  }

  @Test
  void closedSetsKeysAndBorderAgreeWithBruteForce() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily transactions = RandomData.transactions(random, 8, seed % 10 == 0 ? 150 : 20);
      int minCount = 1 + random.nextInt(1 + transactions.size() / (seed % 7 == 0 ? 1 : 4));
      Scope scope = RandomData.scope(random, transactions.universe());
      Counts counts = new Counts(transactions);
      Patterns patterns = of(transactions, minCount, scope);
      assertThat(collect(patterns::closed))
          .as("closed sets of seed %d", seed)
          .isEqualTo(
              counts.where(
                  set ->
                      BruteForce.isIn(scope, set)
                          && counts.of(set) >= minCount
                          && counts.isClosed(set)));
      assertThat(collect(patterns::keys))
          .as("keys of seed %d", seed)
          .isEqualTo(
              counts.where(
                  set ->
                      BruteForce.isIn(scope, set)
                          && counts.of(set) >= minCount
                          && counts.isKey(set)));
      assertThat(collect(patterns::negativeBorder))
          .as("border of seed %d", seed)
          .isEqualTo(
              counts.where(
                  set ->
                      BruteForce.isIn(scope, set)
                          && counts.of(set) < minCount
                          && set.minus(scope.containing()).stream()
                              .allMatch(item -> counts.of(set.without(item)) >= minCount)));
    }
  }

  @Test
  void oneLongTransactionHasOneClosedSetAndOneKey() {
    Patterns patterns = of(SetFamily.of(70, List.of(ItemSet.range(70))), 1, Scope.ALL);
    assertThat(collect(patterns::closed)).isEqualTo(Map.of(ItemSet.range(70), 1));
    assertThat(collect(patterns::keys)).isEqualTo(Map.of(ItemSet.EMPTY, 1));
  }

  @Test
  void aListingPastItsLimitIsRefusedWithItsSizeBeforeAnyResult() {
    List<ItemSet> heard = new ArrayList<>();
    Patterns patterns =
        new Patterns(Paper.TABLE_4, 2, Scope.ALL, ResultLimits.itemsets(22), UNLIMITED);
    assertThatThrownBy(() -> patterns.closed((set, count) -> heard.add(set)))
        .isInstanceOfSatisfying(
            WildsetException.class,
            e -> assertThat(e.kind()).isEqualTo(WildsetException.Kind.LIMIT))
        .hasMessageContaining("There are 23 closed itemsets, and the limit is 22");
    assertThat(heard).isEmpty();
    assertThat(
            collect(
                new Patterns(Paper.TABLE_4, 2, Scope.ALL, ResultLimits.itemsets(23), UNLIMITED)
                    ::closed))
        .hasSize(23);
  }

  @Test
  void anEndlessListingIsRefusedWithABound() {
    ItemSet all = ItemSet.range(60);
    SetFamily allButOne = SetFamily.of(60, all.stream().mapToObj(all::without).toList());
    Patterns patterns =
        new Patterns(allButOne, 1, Scope.ALL, ResultLimits.itemsets(1000), UNLIMITED);
    assertThatThrownBy(() -> collect(patterns::closed)).hasMessageContaining("There are at least");
    assertThatThrownBy(() -> collect(patterns::keys)).hasMessageContaining("There are at least");
  }

  @Test
  void resultsTooLargeToHoldBackAreStreamedByASecondSearch() {
    List<Integer> heard = new ArrayList<>();
    long total =
        LimitedListing.<Integer>run(
            listing -> {
              for (int result = 0; result < 1000; result++) {
                if (listing.countResults(1)) {
                  listing.add(result, Integer.MAX_VALUE);
                }
              }
            },
            "numbers",
            ResultLimits.itemsets(1000),
            heard::add);
    assertThat(total).isEqualTo(1000);
    assertThat(heard).hasSize(1000).isSorted().doesNotHaveDuplicates();
  }

  private static Patterns of(SetFamily transactions, int minCount, Scope scope) {
    return new Patterns(
        transactions, minCount, scope, ResultLimits.itemsets(Patterns.DEFAULT_LIMIT), UNLIMITED);
  }

  /** What a search lists, which must be each set once. */
  static Map<ItemSet, Integer> collect(ToLongFunction<ObjIntConsumer<ItemSet>> search) {
    Map<ItemSet, Integer> found = new TreeMap<>();
    long announced = search.applyAsLong(found::put);
    assertThat(announced).isEqualTo(found.size());
    return found;
  }
}
