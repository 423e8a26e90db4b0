package dev.wildset.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import dev.wildset.testing.Uniformity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What holds of the answers, whether Java or the PostgreSQL functions work them out. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class QuestionsContract {
  private static final int ANY = Integer.MAX_VALUE;

  private Store store;

  abstract TestDatabase database();

  /** The same database, as a role that may mine. */
  TestDatabase owner() {
    return database();
  }

  @BeforeAll
  void open() {
    store = Store.open(Database.results(database().url(), Map.of()), Jobs.SCHEMA);
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void allAnswersAgreeWithBruteForceOnAwkwardNamesAfterTheSourceIsGone() {
    Random random = RandomData.seeded(5);
    Jobs.RANDOM.forEach((shop, orders) -> compare("random/" + shop, orders, random, 5));
    compare("table4", Jobs.TABLE_4, random, 25);
  }

  @Test
  void answersAreRightAcrossChunksWithCommonAndRareItems() {
    compare("large", Jobs.LARGE, RandomData.seeded(6), 15);
  }

  @Test
  void aLongListOfExcludedItemsIsObeyed() {
    List<String> excluding = new ArrayList<>(Orders.NAMES.subList(8, 16));
    excluding.addAll(List.of("u", "v", "w", "x", "y", Orders.NAMES.get(2)));
    Criteria criteria = new Criteria(List.of(Jobs.HELD), excluding, 0, ANY);
    ask(
        "table4",
        q -> assertThat(q.count(criteria)).isEqualTo(Jobs.TABLE_4.itemsets(criteria).size()));
  }

  @Test
  void setsBeyondTheMaxSizeOfAJobAreCountedButNotFrequent() {
    List<String> three = Stream.of(1, 3, 6).map(Orders.NAMES::get).toList();
    ask(
        "short",
        q -> {
          assertThat(q.result().maxSize()).isEqualTo(2);
          assertThat(q.count(Criteria.ALL)).isEqualTo(1 + 9 + 36);
          assertThat(q.supportCount(three)).isGreaterThanOrEqualTo(2);
          assertThat(q.isFrequent(three)).isFalse();
          assertThat(q.isFrequent(three.subList(0, 2))).isTrue();
          assertThat(q.recommend(three.subList(0, 2), 10)).isEmpty();
          assertThat(q.recommend(three.subList(0, 1), 10)).hasSize(8);
        });
  }

  @Test
  void thePapersAnswersHold() {
    ask(
        "paper2",
        q -> {
          assertThat(q.count(Criteria.ALL)).isEqualTo(14_911);
          assertThat(q.count(new Criteria(List.of(), List.of(), 7, 7))).isEqualTo(3120);
          assertThat(q.count(holding("7", "8", "9"))).isEqualTo(992);
          assertThat(transactions(q, List.of("7", "8", "9"))).containsExactly("1", "2", "7", "8");
        });
    ask("paper3", q -> assertThat(q.count(Criteria.ALL)).isEqualTo(1411));
  }

  @Test
  void groceriesHasItsKnownAnswers() {
    Jobs.mineGroceries(owner());
    ask(
        "groceries",
        q -> {
          List<String> both = List.of("whole milk", "yogurt");
          assertThat(q.supportCount(both)).isEqualTo(551);
          assertThat(transactions(q, both)).hasSize(551).doesNotHaveDuplicates();
          assertThat(q.count(holding("whole milk", "yogurt"))).isEqualTo(728);
          assertThat(list(q, holding("whole milk", "yogurt"), Long.MAX_VALUE)).hasSize(728);
          assertThat(q.recommend(List.of("Instant food products", "soda"), 1))
              .containsExactly(
                  new Recommendation("hamburger meat", 12, 12.0 / 19, 12.0 * 9835 / (19 * 327)));
        });
  }

  @Test
  void samplesAreUniformAndRepeatable() {
    ask(
        "table4",
        q -> {
          Uniformity.assertUniform(
              sample(q, 4000),
              Jobs.TABLE_4.itemsets(Criteria.ALL).stream()
                  .map(NamedItemset::items)
                  .collect(Collectors.toSet()));
          assertThat(sample(q, 20)).isEqualTo(sample(q, 20));
        });
  }

  @Test
  void countsAndSamplesAreExactPastTwoToThe64() {
    BigInteger big = BigInteger.TWO.pow(100);
    ask(
        "huge",
        q -> {
          // The facets overlap in 10, 10 and 1 items, and all three in none.
          assertThat(q.count(Criteria.ALL))
              .isEqualTo(big.shiftLeft(2).subtract(BigInteger.valueOf(2049)));
          assertThat(q.count(holding("1")))
              .isEqualTo(big.shiftRight(1).add(big).subtract(BigInteger.ONE));
          assertThat(q.count(new Criteria(List.of("50"), List.of("51"), 50, 50)))
              .isEqualTo(new BigInteger("25477612258980856902730428600"));

          List<List<String>> draws = sample(q, 1600);
          assertThat(draws).doesNotHaveDuplicates();
          assertThat(draws.stream().filter(set -> set.contains("50")).count())
              .isBetween(150L, 250L);
          assertThat(draws.stream().filter(set -> set.contains("150")).count())
              .isBetween(150L, 250L);
          assertThat(draws.stream().filter(set -> set.contains("250")).count())
              .isBetween(335L, 465L);
        });
  }

  @Test
  void aListingPastTheLimitIsRefusedWithItsNumberUnlessItIsNarrowedOrCut() {
    ask(
        "long",
        q -> {
          assertThatThrownBy(() -> list(q, Criteria.ALL, Long.MAX_VALUE))
              .isInstanceOfSatisfying(
                  WildsetException.class, e -> assertThat(e.kind()).isEqualTo(Kind.LIMIT))
              .hasMessageContaining("2199022206976");
          assertThat(list(q, Criteria.ALL, 7)).hasSize(7).doesNotHaveDuplicates();
          assertThat(list(q, new Criteria(List.of(), List.of(), 39, ANY), Long.MAX_VALUE))
              .hasSize(82);
          assertThat(list(q, new Criteria(List.of(), List.of(), 20, 20), 3))
              .hasSize(3)
              .allMatch(set -> set.items().size() == 20);
        });
  }

  @Test
  void givenFacetsAnswerAboutItemsetsAndRefuseQuestionsAboutTransactions() {
    ask(
        "given",
        q -> {
          assertThat(q.count(Criteria.ALL)).isEqualTo(20);
          assertThat(q.isFrequent(List.of("2", "5"))).isTrue();
          assertThat(q.isFrequent(List.of("1", "5"))).isFalse();
          assertThat(list(q, holding("1", "2", "3"), 9))
              .containsExactly(new NamedItemset(List.of("1", "2", "3"), null));
          assertThatThrownBy(() -> q.supportCount(List.of("1")))
              .hasMessageContaining("no transactions");
          assertThatThrownBy(() -> transactions(q, List.of()))
              .hasMessageContaining("no transactions");
          assertThatThrownBy(() -> q.recommend(List.of(), 1))
              .hasMessageContaining("no transactions");
        });
  }

  @Test
  void aJobMinedWithARequiredItemHasOnlyThoseItemsetsButAllTransactions() {
    ask(
        "holding",
        q -> {
          assertThat(list(q, Criteria.ALL, Long.MAX_VALUE))
              .containsExactlyInAnyOrderElementsOf(Jobs.TABLE_4.itemsets(holding(Jobs.HELD)));
          for (String item : Orders.NAMES.subList(0, 10)) {
            compareTransactions(q, Jobs.TABLE_4, List.of(item), 10);
          }
        });
  }

  @Test
  void aThresholdAboveTheTransactionsLeavesNoItemsetsNotEvenTheEmptyOne() {
    ask(
        "nothing",
        q -> {
          assertThat(q.count(Criteria.ALL)).isZero();
          assertThat(list(q, Criteria.ALL, 9)).isEmpty();
          assertThat(sample(q, 9)).isEmpty();
          assertThat(q.recommend(List.of(), 9)).isEmpty();
          assertThat(q.isFrequent(List.of())).isFalse();
          assertThat(q.supportCount(List.of())).isEqualTo(6);
        });
  }

  private void compare(String job, Orders orders, Random random, int questions) {
    List<String> present =
        Orders.NAMES.stream().filter(i -> !orders.holders(List.of(i)).isEmpty()).toList();
    ask(
        job,
        q -> {
          compareItemsets(q, orders, Criteria.ALL);
          for (int i = 0; i < questions; i++) {
            int minSize = random.nextInt(4);
            compareItemsets(
                q,
                orders,
                new Criteria(
                    some(present, random),
                    some(present, random),
                    i % 2 * minSize,
                    i % 2 == 0 ? ANY : minSize + random.nextInt(3)));
            compareTransactions(q, orders, some(present, random), 1 + random.nextInt(6));
          }
        });
  }

  private static void compareItemsets(Questions q, Orders orders, Criteria criteria) {
    String what = q.result().job() + " " + criteria;
    List<NamedItemset> expected = orders.itemsets(criteria);
    List<NamedItemset> listed = list(q, criteria, Long.MAX_VALUE);
    assertThat(q.count(criteria)).as(what).isEqualTo(expected.size());
    assertThat(listed).as(what).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(list(q, criteria, 3)).as(what).isEqualTo(listed.stream().limit(3).toList());
  }

  private static void compareTransactions(Questions q, Orders orders, List<String> items, int top) {
    String what = q.result().job() + " " + items;
    List<String> holders = orders.holders(items);
    assertThat(q.supportCount(items)).as(what).isEqualTo(holders.size());
    assertThat(q.isFrequent(items)).as(what).isEqualTo(orders.isFrequent(items));
    assertThat(transactions(q, items).stream().sorted().toList()).as(what).isEqualTo(holders);
    assertThat(q.recommend(items, top)).as(what).isEqualTo(orders.recommend(items, top));
  }

  /** Up to three names, perhaps repeated, and now and then an unknown one. */
  private static List<String> some(List<String> names, Random random) {
    return random
        .ints(random.nextInt(2) + random.nextInt(3), 0, 1000)
        .mapToObj(n -> n < 50 || names.isEmpty() ? "unknown" : names.get(n % names.size()))
        .toList();
  }

  private void ask(String job, Consumer<Questions> asker) {
    Questions.ask(
        store,
        job,
        Budget.UNLIMITED,
        questions -> {
          asker.accept(questions);
          return true;
        });
  }

  private static Criteria holding(String... items) {
    return new Criteria(List.of(items), List.of(), 0, ANY);
  }

  private static List<NamedItemset> list(Questions questions, Criteria criteria, long maxRows) {
    List<NamedItemset> sets = new ArrayList<>();
    questions.list(criteria, maxRows, Questions.DEFAULT_LISTING_LIMIT, sets::add);
    return sets;
  }

  private static List<List<String>> sample(Questions questions, int draws) {
    List<List<String>> sets = new ArrayList<>();
    questions.sample(draws, RandomData.seeded(1), sets::add);
    return sets;
  }

  private static List<String> transactions(Questions questions, List<String> items) {
    List<String> ids = new ArrayList<>();
    questions.transactionsWith(items, ids::add);
    return ids;
  }
}
