package dev.wildset.core.patterns;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.complexes.ClosureOperator;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.FileSource;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.testing.SharedData;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The published answers leave out the empty set, which is closed and a key in both datasets. */
class KnownAnswersTest {
  @Test
  void chessHasItsKnownClosedSetsAndMinimalKeys() {
    SetFamily chess = load("chess.dat.gz").transactions();
    Patterns patterns =
        new Patterns(
            chess, 1918, Scope.ALL, ResultLimits.itemsets(Patterns.DEFAULT_LIMIT), UNLIMITED);
    assertThat(patterns.closed((set, count) -> {})).isEqualTo(98_392 + 1);
    Set<ItemSet> keys = PatternsTest.collect(patterns::keys).keySet();
    assertThat(keys.size()).isEqualTo(98_418 + 1);
    assertThat(Sieve.maximal(SetFamily.of(chess.universe(), keys), UNLIMITED)).hasSize(3508);
  }

  @Test
  void theMinimalKeysOfChessAsAComplexHaveTheSameCounts() {
    VerticalLayout chess = new VerticalLayout(load("chess.dat.gz").transactions());
    ClosureOperator closure = ClosureOperator.of(chess);
    Complex keys =
        Complex.of(
            chess.family().universe(),
            set -> chess.count(set) >= 1918 && closure.isMinimalKey(set));
    Totals totals = new Totals();
    FindAllFacets.search(keys, Scope.ALL, 1, UNLIMITED, totals);
    assertThat(totals.itemsets()).isEqualTo(98_418 + 1);
    assertThat(totals.facets()).isEqualTo(3508);
  }

  @Test
  void groceriesHasItsKnownRules() {
    Dataset groceries = load("groceries.csv.gz");
    List<String> names = groceries.itemNames();
    ItemSet lhs = ItemSet.of(names.indexOf("Instant food products"), names.indexOf("soda"));
    ItemSet rhs = ItemSet.of(names.indexOf("hamburger meat"));
    assertThat(rules(groceries, 1)).hasSize(5668).contains(new Rule(lhs, rhs, 12, 19, 327));
    assertThat(rules(groceries, RuleOptions.ANY)).hasSize(5829);
  }

  private static List<Rule> rules(Dataset data, int maxRhs) {
    return RulesTest.rules(
        data.transactions(), 10, ItemSet.EMPTY, RulesTest.options("0.5", maxRhs));
  }

  private static Dataset load(String name) {
    Source source = Source.of(OptionValues.NONE.plus(Option.FILE, "" + SharedData.file(name)));
    try (OrderLines lines = FileSource.open(source, InputStream.nullInputStream(), UNLIMITED)) {
      return DatasetLoader.load(lines, UNLIMITED);
    }
  }
}
