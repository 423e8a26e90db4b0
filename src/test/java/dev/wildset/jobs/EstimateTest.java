package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FacetEstimator;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.Dataset;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
  @TempDir Path folder;

  @Test
  void segmentsAreEstimatedApartAndAddedUp() throws IOException {
    Map<String, Object> json = estimate("--group-by=shop", "--json").succeeded().json();
    assertThat(json).containsEntry("estimated_facets", 3L).containsEntry("dry_run", true);
    assertThat(json)
        .containsKeys("estimated_seconds", "estimated_bytes")
        .doesNotContainKey("facets");
    assertThat((List<?>) json.get("segments")).hasSize(2);
  }

  @Test
  void theEstimateFollowsTheScope() throws IOException {
    assertThat(estimate("--max-size=1", "--threads=1").succeeded().out()).contains(" 3 facets");
    assertThat(estimate("--containing=jam", "--json").json()).containsEntry("estimated_facets", 1L);
  }

  @Test
  void anEngineThatKeepsTransactionsInTheDatabaseRefusesAndNamesAuto() throws IOException {
    assertThat(estimate("--engine=tidlist", "--json").failedWith(2)).contains("--engine auto");
  }

  @Test
  void hugeResultGetsThresholdAndSizeThatAreEstimatedSmall() throws IOException {
    List<String> lines = denseBaskets();
    Path file = Files.write(folder.resolve("dense.dat"), lines);
    String text = Cli.bare().run("mine", "--estimate", "--file", file, "--min-count=10").out();
    Matcher advice = Pattern.compile("--min-count (\\d+) or --max-size (\\d+)").matcher(text);
    assertThat(advice.find()).as(text).isTrue();
    SetFamily sets =
        Dataset.of(lines.stream().map(l -> List.of(l.split(" "))).toList()).transactions();
    Scope bounded = new Scope(ItemSet.EMPTY, Integer.parseInt(advice.group(2)));
    assertThat(facets(sets, Integer.parseInt(advice.group(1)), Scope.ALL)).isBetween(1e5, 3e6);
    assertThat(facets(sets, 10, bounded)).isBetween(5e4, 3e6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRunThatIsHeadingForGigabytesWarnsWhileItGoesOn(int threads) throws Exception {
    Path file = Files.write(folder.resolve("dense.dat"), denseBaskets());
    Program run =
        Program.start(
            folder,
            List.of(),
            "mine",
            "--dry-run",
            "--file",
            file,
            "--min-count=10",
            "--max-seconds=100",
            "--max-facets=1000000000",
            "--threads",
            threads);
    try {
      while (run.process().isAlive() && !Files.readString(run.err()).endsWith("\n")) {
        Thread.sleep(50);
      }
      assertThat(Files.readString(run.err()))
          .contains("This run is heading for", "--min-count", "--max-size");
      assertThat(run.process().isAlive()).isTrue();
    } finally {
      run.process().destroyForcibly();
    }
  }

  private static List<String> denseBaskets() {
    Random random = new Random(1);
    Stream<String> baskets =
        Stream.generate(
            () ->
                IntStream.range(0, 80)
                    .filter(item -> random.nextDouble() < 0.7)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" ")));
    return baskets.limit(64).toList();
  }

  private static double facets(SetFamily sets, int minCount, Scope scope) {
    return new FacetEstimator(sets, minCount, scope, Budget.UNLIMITED).estimate(5_000_000).facets();
  }

  private Cli.Outcome estimate(String first, String second) throws IOException {
    List<String> lines =
        List.of("shop,id,item", "a,1,tea", "a,1,jam", "a,2,bun", "b,3,tea", "b,3,bun");
    Path file = Files.write(folder.resolve("lines.csv"), lines);
    return Cli.bare()
        .run(
            "mine",
            "--estimate",
            "--file",
            file,
            "--tid=id",
            "--item=item",
            "--min-count=1",
            first,
            second);
  }
}
