package dev.wildset.engine.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.FindingsSearch;
import dev.wildset.core.findings.MemoryCounts;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.choice.Engines;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskEngineTest {
  @TempDir Path sources;
  @TempDir Path work;

  @Test
  void shuffledSegmentsGiveTheResultsOfBruteForce() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int seed = 0; seed < 30; seed++) {
      SetFamily sets = RandomData.transactions(RandomData.seeded(seed), 10, 80);
      for (int tid = 0; tid < sets.size(); tid++) {
        String start = "shop" + seed + ",ü" + tid + ",";
        rows.add(start);
        sets.get(tid).stream().forEach(i -> rows.addAll(Collections.nCopies(1 + i % 2, start + i)));
      }
    }
    try (OrderLines lines =
            open(rows, Map.of(Option.GROUP_BY, "shop", Option.MAX_BASKET_SIZE, "8"));
        Engine disk = read(lines, work, 1 << 16, Budget.UNLIMITED)) {
      Map<String, Dataset> inMemory = DatasetLoader.loadGroups(lines, Budget.UNLIMITED);
      assertThat(disk.segments()).containsExactlyElementsOf(inMemory.keySet());
      inMemory.forEach(
          (segment, dataset) -> {
            SetFamily sets = dataset.transactions();
            int minCount = 1 + RandomData.seeded(sets.occurrences()).nextInt(1 + sets.size() / 4);
            try (Transactions data = disk.open(segment)) {
              assertThat(data.names(1)).isEqualTo(dataset.itemNames());
              assertThat(data.inMemory(1).asList())
                  .containsExactlyInAnyOrderElementsOf(sets.asList());
              assertThat(disk.reading()).isEqualTo(dataset.reading());
              Mined.by(sink -> data.search(minCount, Scope.ALL, sink))
                  .assertHolds(BruteForce.frequent(sets, minCount));
            }
          });
    }
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void dataOfSeveralPiecesIsSearchedAndCountedAsInMemory() throws IOException {
    try (OrderLines lines = open(sparseBaskets(), Map.of());
        Engine disk = read(lines, work, 3 << 20, Budget.UNLIMITED);
        Transactions data = disk.open("")) {
      Dataset dataset = DatasetLoader.load(lines, Budget.UNLIMITED);
      SetFamily sets = dataset.transactions();
      Transactions memory = Engines.of(dataset, request(1 << 30, Budget.UNLIMITED)).open("");
      for (Scope scope : List.of(Scope.ALL, new Scope(ItemSet.of(1), 3))) {
        assertThat(countedFacets(data, scope)).isEqualTo(countedFacets(memory, scope)).isNotEmpty();
        assertThat(data.topCount(500, scope))
            .isEqualTo(TopK.threshold(sets, 500, scope, Budget.UNLIMITED));
      }
      Counts expected = new MemoryCounts(sets, 2, Budget.UNLIMITED);
      assertThat(pairs(data.counts(2), sets)).isEqualTo(pairs(expected, sets));
      assertThat(expected.transactionsBySize()).startsWith(data.counts(2).transactionsBySize());
    }
  }

  @Test
  void itemNamesThatOutgrowTheHeapAreLeftToTheDatabase() throws IOException {
    try (OrderLines lines = open(sparseBaskets(), Map.of())) {
      EngineRequest request = request(1 << 16, Budget.UNLIMITED);
      assertThat(DiskEngine.tryRead(lines, work, request, request.heap())).isEmpty();
    }
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void folderThatCannotHoldTheFilesIsNamedInWarning() throws IOException {
    List<String> warnings = new ArrayList<>();
    Budget budget =
        new Budget() {
          @Override
          public void check() {}

          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    Path missing = work.resolve("missing");
    try (OrderLines lines = open(List.of("a,1,tea"), Map.of())) {
      assertThat(DiskEngine.tryRead(lines, missing, request(1 << 20, budget), 1 << 20)).isEmpty();
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(missing.toString(), "no such folder", "-Djava.io.tmpdir=");
  }

  private static List<String> sparseBaskets() {
    Random random = RandomData.seeded(2);
    return IntStream.range(0, 70_000)
        .mapToObj(line -> "a," + line / 4 + "," + (int) Math.pow(700, random.nextDouble()))
        .toList();
  }

  private static List<String> countedFacets(Transactions data, Scope scope) {
    List<String> facets = new ArrayList<>();
    data.search(8, scope, (facet, count, rows) -> facets.add(facet + ":" + count));
    Collections.sort(facets);
    return facets;
  }

  private static List<String> pairs(Counts counts, SetFamily sets) {
    PairCounts pairs =
        new FindingsSearch(counts, sets.size(), Budget.UNLIMITED).pairs(2, ItemSet.EMPTY);
    List<String> all = new ArrayList<>();
    for (int item = 0; item < pairs.items(); item++) {
      for (int at = 0; at < pairs.partners(item).length; at++) {
        all.add(item + " " + pairs.partners(item)[at] + " " + pairs.counts(item)[at]);
      }
    }
    return all;
  }

  private static Engine read(OrderLines lines, Path folder, long heap, Budget budget) {
    return DiskEngine.tryRead(lines, folder, request(heap, budget), heap).orElseThrow();
  }

  private static EngineRequest request(long heap, Budget budget) {
    return EngineRequest.silent(EngineName.AUTO, 2, heap, budget);
  }

  private OrderLines open(List<String> rows, Map<Option, String> more) throws IOException {
    List<String> all = new ArrayList<>(rows);
    Collections.shuffle(all, RandomData.seeded(1));
    all.add(0, "shop,id,item");
    OptionValues options =
        OptionValues.NONE
            .plus(Option.FILE, Files.write(sources.resolve("lines.csv"), all).toString())
            .plus(Option.TID, "id")
            .plus(Option.ITEM, "item");
    for (var option : more.entrySet()) {
      options = options.plus(option.getKey(), option.getValue());
    }
    return SourceOpener.open(
        Source.of(options), InputStream.nullInputStream(), () -> null, Budget.UNLIMITED);
  }
}
