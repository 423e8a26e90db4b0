package dev.wildset.bench;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Transversals;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.core.stepwise.SearchChoices;
import dev.wildset.core.stepwise.StepwiseSearch;
import dev.wildset.input.file.SetFile;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "dualize",
    description = "Find-All-Facets against Dualize-and-Advance, on one thread and the same test.")
final class DualizeBenchmark implements Benchmark {
  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT",
      split = ",",
      defaultValue = "chess:2600,chess:2200,mushroom:800",
      description = "NAME.dat at a count. Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Option(names = "--repeats", defaultValue = "3", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Override
  public void run() throws Exception {
    Table table =
        new Table(
            "Complex",
            "Facets",
            "Ordered",
            "Stepwise",
            "Dualize-and-Advance",
            "÷ ordered",
            "÷ stepwise");
    for (String one : cases) {
      String file = datasets.file(one.substring(0, one.lastIndexOf(':')) + ".dat").toString();
      int count = Integer.parseInt(one.substring(one.lastIndexOf(':') + 1));
      SetFamily all =
          SetFile.read(file, InputStream.nullInputStream(), Budget.UNLIMITED).transactions();
      int frequent = (int) Arrays.stream(all.itemCounts()).filter(c -> c >= count).count();
      VerticalLayout layout = new VerticalLayout(all);
      compare(table, one.replace(":", ", "), frequent, set -> layout.count(set) >= count);
    }
    Random random = RandomData.seeded(0);
    ItemSet[] later = new ItemSet[36];
    Arrays.setAll(
        later, vertex -> RandomData.set(random, later.length, 0.2).filter(v -> v > vertex));
    compare(
        table,
        "independent sets, 36 vertices",
        later.length,
        set -> set.stream().allMatch(vertex -> later[vertex].intersectionSize(set) == 0));
    int[] weights = random.ints(15, 10, 100).toArray();
    int capacity = Arrays.stream(weights).sum() / 3;
    compare(
        table,
        "knapsack, 15 weights",
        weights.length,
        set -> set.stream().map(item -> weights[item]).sum() <= capacity);
    System.out.printf("%nSeconds, medians of %d. Find-All-Facets also makes the rows.%n", repeats);
  }

  private void compare(Table table, String name, int universe, Predicate<ItemSet> isFace)
      throws Exception {
    Complex complex = Complex.of(universe, isFace);
    List<List<ItemSet>> answers = new ArrayList<>();
    double[] seconds =
        Timing.medians(
            repeats,
            () -> answers.add(ordered(complex)),
            () -> answers.add(stepwise(complex)),
            () -> answers.add(dualizeAndAdvance(universe, isFace)));
    if (answers.stream().map(Set::copyOf).distinct().count() > 1) {
      throw new IllegalStateException("The methods find different facets for " + name + ".");
    }
    table.row(
        name,
        answers.get(0).size(),
        seconds[0],
        seconds[1],
        seconds[2],
        Table.times(seconds[2] / seconds[0]),
        Table.times(seconds[2] / seconds[1]));
  }

  private static List<ItemSet> ordered(Complex complex) {
    return Mined.by(to -> FindAllFacets.search(complex, Scope.ALL, 1, Budget.UNLIMITED, to))
        .facets();
  }

  private static List<ItemSet> stepwise(Complex complex) {
    return Mined.by(
            to -> StepwiseSearch.start(complex, Budget.UNLIMITED).finish(SearchChoices.ORDERED, to))
        .facets();
  }

  /**
   * For each facet, computes anew the minimal transversals of the complements of those found, and
   * extends one that is a face. It is helped in two ways: no set is tested twice, and testing stops
   * at the first face.
   */
  private static List<ItemSet> dualizeAndAdvance(int universe, Predicate<ItemSet> isFace) {
    List<ItemSet> facets = new ArrayList<>();
    Set<ItemSet> tested = new HashSet<>();
    while (true) {
      List<ItemSet> transversals = new ArrayList<>();
      Transversals.minimalOutside(
          SetFamily.of(universe, facets),
          (set, items) -> items,
          Budget.UNLIMITED,
          transversals::add);
      ItemSet face =
          transversals.stream()
              .filter(set -> tested.add(set) && isFace.test(set))
              .findFirst()
              .orElse(null);
      if (face == null) {
        return facets;
      }
      for (int item : ItemSet.range(universe).minus(face).toArray()) {
        face = isFace.test(face.with(item)) ? face.with(item) : face;
      }
      facets.add(face);
    }
  }
}
