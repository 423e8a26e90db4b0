package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.db.Database;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.store.Store;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Every engine gives the answers of brute force and of the memory engine. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EngineContract {
  private static final long ROOMY = 64 << 20;

  private TestDatabase database;
  private Store store;

  abstract TestDatabase newDatabase();

  /** Where one statement's share of the transactions ends; a chunk of bits ends there too. */
  abstract int pieceLength();

  @BeforeAll
  void open() {
    database = newDatabase();
    store = Store.open(Database.results(database.url(), Map.of()), "wildset");
    store.prepare();
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void randomDatabasesGiveTheFacetsCountsAndItemsetsOfBruteForce() {
    Map<String, SetFamily> databases = new HashMap<>();
    for (int seed = 0; seed < 12; seed++) {
      databases.put("" + seed, RandomData.transactions(RandomData.seeded(seed), 10, 80));
    }
    Source source = table("random", databases);
    for (EngineName engine : List.of(EngineName.BITMAP, EngineName.TIDLIST, EngineName.AUTO)) {
      // So little heap that some databases are pulled whole, and others in parts or not at all.
      eachSegment(
          source,
          engine,
          engine == EngineName.AUTO ? 6000 : ROOMY,
          (dataset, data) -> {
            SetFamily transactions = dataset.transactions();
            Random random = RandomData.seeded(transactions.occurrences());
            int minCount = 1 + random.nextInt(1 + transactions.size() / 4);
            Mined mined = assertAsInMemory(dataset, data, minCount, Scope.ALL);
            mined.assertHolds(BruteForce.frequent(transactions, minCount));
            assertThat(mined.counts())
                .isEqualTo(
                    mined.facets().stream().map(f -> BruteForce.count(transactions, f)).toList());
            assertAsInMemory(
                dataset, data, minCount, new Scope(ItemSet.EMPTY, 1 + random.nextInt(3)));
            Scope scope = RandomData.scope(random, transactions.universe());
            assertAsInMemory(dataset, data, 1 + random.nextInt(transactions.size() + 1), scope);
          });
    }
  }

  /**
   * The database numbers the transactions, so this cannot place one. Instead there is exactly one
   * past the border, which lacks most items whichever it is, and every count must be exact.
   */
  @Test
  void countsAreExactAcrossChunkBordersAndWhereItemsMissWholeChunks() {
    Random random = RandomData.seeded(1);
    IntFunction<ItemSet> transaction =
        tid ->
            ItemSet.of(tid % 4096 < 2 ? 1 + random.nextInt(3) : 0)
                .union(tid < 8192 && tid % 64 == 0 ? ItemSet.of(4, 5) : ItemSet.EMPTY)
                .union(tid % 8192 >= 8190 || tid % 8192 == 0 ? ItemSet.of(5, 6) : ItemSet.EMPTY)
                .union(RandomData.set(random, 10, 0.001));
    Map<String, SetFamily> databases = new HashMap<>();
    for (int size : new int[] {8192, pieceLength() + 1}) {
      databases.put(
          "" + size, SetFamily.of(10, IntStream.range(0, size).mapToObj(transaction).toList()));
    }
    Source source = table("borders", databases);
    for (EngineName engine : List.of(EngineName.BITMAP, EngineName.TIDLIST)) {
      eachSegment(
          source, engine, ROOMY, (dataset, data) -> assertAsInMemory(dataset, data, 1, Scope.ALL));
    }
  }

  @Test
  void autoMinesSparseDataThatOutgrowsTheHeapPartByPart() {
    Random random = RandomData.seeded(2);
    List<ItemSet> baskets = new ArrayList<>();
    for (int tid = 0; tid < 2500; tid++) {
      baskets.add(ItemSet.of(random.doubles(4).mapToInt(u -> (int) Math.pow(400, u)).toArray()));
    }
    eachSegment(
        table("sparse", Map.of("all", SetFamily.of(400, baskets))),
        EngineName.AUTO,
        240_000,
        (dataset, data) -> {
          assertThat(data.engine(3)).isEqualTo(EngineName.TIDLIST);
          assertThat(data.reason(3)).contains("does not fit", "sparse");
          assertThat(data.engine(100)).isEqualTo(EngineName.BITMAP);
          assertAsInMemory(dataset, data, 3, Scope.ALL);
          assertAsInMemory(dataset, data, 2, new Scope(ItemSet.of(0), Scope.ANY_SIZE));
          assertAsInMemory(dataset, data, 2, new Scope(ItemSet.EMPTY, 2));
          for (int k : new int[] {1, 1500}) {
            assertThat(data.topCount(k, Scope.ALL))
                .isEqualTo(TopK.threshold(dataset.transactions(), k, Scope.ALL, Budget.UNLIMITED));
          }
        });
  }

  private static Mined assertAsInMemory(
      Dataset dataset, Transactions data, int minCount, Scope scope) {
    Mined mined = Mined.by(sink -> data.search(minCount, scope, sink));
    Mined inMemory =
        Mined.by(
            sink ->
                FindAllFacets.search(
                    dataset.transactions(), minCount, scope, 1, Budget.UNLIMITED, sink));
    assertThat(countedFacets(mined))
        .as("%s at count %d with %s", data.engine(minCount), minCount, scope)
        .isEqualTo(countedFacets(inMemory));
    assertThat(List.copyOf(BruteForce.expand(mined.rows())))
        .isEqualTo(List.copyOf(BruteForce.expand(inMemory.rows())));
    return mined;
  }

  private static List<String> countedFacets(Mined mined) {
    return IntStream.range(0, mined.facets().size())
        .mapToObj(i -> mined.facets().get(i) + ":" + mined.counts().get(i))
        .sorted()
        .toList();
  }

  private void eachSegment(
      Source source, EngineName engine, long heap, BiConsumer<Dataset, Transactions> check) {
    EngineRequest request = EngineRequest.silent(engine, 2, heap, Budget.UNLIMITED);
    try (OrderLines lines =
            SourceOpener.open(
                source, InputStream.nullInputStream(), store::connect, Budget.UNLIMITED);
        PushdownEngine pushdown = PushdownEngine.read(lines, true, store, request)) {
      Map<String, Dataset> datasets = DatasetLoader.loadGroups(lines, Budget.UNLIMITED);
      assertThat(pushdown.segments()).containsExactlyElementsOf(datasets.keySet());
      datasets.forEach(
          (segment, dataset) -> {
            try (Transactions data = pushdown.open(segment)) {
              assertThat(data.size()).isEqualTo(dataset.transactions().size());
              assertThat(data.names(1)).isEqualTo(dataset.itemNames());
              check.accept(dataset, data);
            }
          });
    }
  }

  /** Order lines with a segment for each database. Every tenth is repeated. */
  private Source table(String name, Map<String, SetFamily> databases) {
    List<String> rows = new ArrayList<>();
    databases.forEach(
        (segment, transactions) -> {
          for (int tid = 0; tid < transactions.size(); tid++) {
            String start = "('" + segment + "'," + tid + ",";
            ItemSet items = transactions.get(tid);
            items.stream().forEach(item -> rows.add(start + item + ")"));
            if (items.isEmpty()) {
              rows.add(start + "null)");
            } else if (tid % 10 == 0) {
              rows.add(start + items.get(0) + ")");
            }
          }
        });
    database.execute(
        "create table " + name + " (shop varchar(9), tid int, item int)",
        "insert into " + name + " values " + String.join(",", rows));
    return Source.of(OptionValues.NONE.plus(Option.TABLE, name))
        .with(Option.TID, "tid")
        .with(Option.ITEM, "item")
        .with(Option.GROUP_BY, "shop");
  }
}
