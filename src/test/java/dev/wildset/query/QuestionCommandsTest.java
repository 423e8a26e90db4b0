package dev.wildset.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QuestionCommandsTest {
  static List<TestDatabase> databases() {
    return List.of(Jobs.h2(), Jobs.postgres(), Jobs.reader());
  }

  @ParameterizedTest
  @MethodSource("databases")
  void everyCommandAgreesWithBruteForceOnAwkwardNames(TestDatabase database) {
    List<String> items = List.of("5\" nail", "茶");
    Orders orders = Jobs.TABLE_4;
    long count = orders.holders(items).size();
    Criteria criteria = new Criteria(items, List.of("NULL"), 3, 4);
    List<String> flags =
        List.of(
            "--containing=5\" nail",
            "--containing=茶",
            "--excluding=NULL",
            "--min-size=3",
            "--max-size=4");

    assertThat(json(database, "support", items))
        .isEqualTo(
            Map.of(
                "job",
                "table4",
                "items",
                items,
                "count",
                count,
                "support",
                count / 6.0,
                "frequent",
                true));
    assertThat(json(database, "count", flags))
        .containsEntry("itemsets", "" + orders.itemsets(criteria).size());
    assertThat(array(json(database, "list", flags), "itemsets"))
        .containsExactlyInAnyOrderElementsOf(
            orders.itemsets(criteria).stream()
                .map(
                    s ->
                        Map.of(
                            "items",
                            s.items(),
                            "size",
                            (long) s.items().size(),
                            "count",
                            (long) s.count()))
                .toList());
    assertThat(array(json(database, "sample", List.of("30")), "itemsets"))
        .hasSize(30)
        .isSubsetOf(
            orders.itemsets(Criteria.ALL).stream().map(s -> Map.of("items", s.items())).toList());
    assertThat(array(json(database, "transactions", items), "tids"))
        .containsExactlyInAnyOrderElementsOf(orders.holders(items));
    assertThat(array(json(database, "recommend", items), "recommendations"))
        .isEqualTo(
            orders.recommend(items, 10).stream()
                .map(
                    r ->
                        Map.of(
                            "item",
                            r.item(),
                            "count",
                            (long) r.count(),
                            "confidence",
                            r.confidence(),
                            "lift",
                            r.lift()))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("databases")
  void aMistypedItemIsInNoTransactionAndGetsASuggestion(TestDatabase database) {
    Outcome support = Jobs.run(database, "support", "table4", "oneil").succeeded();
    assertThat(support.out()).isEqualTo("0\n");
    assertThat(support.err()).contains("has no item \"oneil\". Did you mean \"O'Neil\"?");
    Outcome count = Jobs.run(database, "count", "table4", "--excluding", "NUL").succeeded();
    assertThat(count.out()).isEqualTo("173\n");
    assertThat(count.err()).contains("Did you mean \"NULL\"?");
  }

  @Test
  void anEmptyNameIsIgnoredWithAWarningAndADashNeedsTwoMore() {
    Outcome empty = run("support", "paper2", "", 7).succeeded();
    assertThat(empty.out()).isEqualTo("6\n");
    assertThat(empty.err()).contains("An empty name is not an item");
    assertThat(run("support", "paper2", "--", "-x").succeeded().err()).contains("no item \"-x\"");
  }

  @Test
  void numbersArePrintedBareAndInFull() {
    assertThat(run("count", "paper2", "--size", 7).succeeded().out()).isEqualTo("3120\n");
    assertThat(run("count", "huge").out()).isEqualTo("5070602400912917605986812819455\n");
    assertThat(run("support", "paper2", 7, 8, 9).out()).isEqualTo("4\n");
  }

  @Test
  void aNameThatCouldBeMisreadInASetIsQuoted() {
    assertThat(run("list", "table4", "--containing=a,b", "--containing=茶", "--size=2").out())
        .isEqualTo("3  {\"a,b\", 茶}\n");
    assertThat(run("list", "given", "--size=0").out()).isEqualTo("{}\n");
  }

  @Test
  void aSeedRepeatsASample() {
    String drawn = run("sample", "huge", 5, "--seed", 3).succeeded().out();
    assertThat(drawn).hasLineCount(5).isNotEqualTo(run("sample", "huge", 5, "--seed", 4).out());
    assertThat(run("sample", "huge", 5, "--seed", 3).out()).isEqualTo(drawn);
  }

  @Test
  void aListingPastTheLimitPrintsNothingButTheNumberAndAWayOut() {
    Outcome refused = run("list", "long", "--json");
    assertThat(refused.failedWith(3)).contains("2199022206976", "--max-size", "--max-rows");
    assertThat(refused.out()).isEmpty();
    assertThat(run("list", "table4", "--max-results", 172).failedWith(3)).contains("173 itemsets");
    assertThat(run("list", "table4", "--max-results", 173).succeeded().out()).hasLineCount(173);
    assertThat(run("sample", "long", 1_000_001).failedWith(3)).contains("Draw fewer");
  }

  @Test
  void aListingWithoutMatchesIsAnEmptyArray() {
    assertThat(run("list", "nothing", "--json").json()).containsEntry("itemsets", List.of());
  }

  @Test
  void aJobMinedWithARequiredItemSaysSoUnlessTheQuestionHoldsIt() {
    assertThat(run("count", "holding").succeeded().err())
        .contains("only the itemsets that hold {O'Neil}");
    assertThat(run("count", "holding", "--containing", Jobs.HELD).succeeded().err()).isEmpty();
  }

  @Test
  void aSetLargerThanTheJobsMaxSizeIsNotFrequent() {
    List<String> triple =
        Jobs.TABLE_4.itemsets(new Criteria(List.of(), List.of(), 3, 3)).get(0).items();
    assertThat(run("support", "table4", "--json", "--", triple).json())
        .containsEntry("frequent", true);
    assertThat(run("support", "short", "--json", "--", triple).json())
        .containsEntry("frequent", false);
    assertThat(run("support", "short", "--json", "--", triple.subList(0, 2)).json())
        .containsEntry("frequent", true);
  }

  @Test
  void aBasketThatNothingIsFrequentWithIsExplained() {
    assertThat(run("recommend", "paper2", 1, 5, 9, 13).succeeded().out())
        .contains("No item is frequent together with {1, 13, 5, 9}, which is in 0 transactions");
  }

  @Test
  void senselessRequestsAreBadUsage() {
    assertThat(run("support", "papr2", 1).failedWith(2)).contains("paper2");
    assertThat(run("support", "given", 1).failedWith(2)).contains("no transactions");
    assertThat(run("count", "paper2", "--size=-1").failedWith(2)).contains("0 or more");
    assertThat(run("count", "paper2", "--size=1", "--max-size=2").failedWith(2)).contains("either");
    assertThat(run("list", "paper2", "--min-size=3", "--max-size=2").failedWith(2))
        .contains("Swap");
    assertThat(run("list", "paper2", "--max-rows=-1").failedWith(2)).contains("0 or more");
  }

  private static Outcome run(Object... arguments) {
    return Jobs.run(Jobs.h2(), arguments);
  }

  private static Map<String, Object> json(
      TestDatabase database, String command, List<String> more) {
    return Jobs.run(database, command, "table4", "--json", more).succeeded().json();
  }

  private static List<Object> array(Map<String, Object> json, String field) {
    return List.copyOf((List<?>) json.get(field));
  }
}
