package dev.wildset.store;

import static dev.wildset.store.Results.publish;
import static dev.wildset.store.Results.sizes;
import static dev.wildset.store.Results.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.patterns.Rule;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.db.Jdbc;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.input.Dataset;
import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.catalog.StoredJob;
import dev.wildset.store.catalog.SweepPoint;
import dev.wildset.store.layout.StoredLayout;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What a store does on either database. The tests share one, each under job names of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreContract {
  TestDatabase database;
  Store store;

  abstract TestDatabase newDatabase();

  @BeforeAll
  void open() {
    database = newDatabase();
    store = Results.open(database, "wildset");
    store.prepare();
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void viewsShowWhatWasWritten() {
    List<String> names = List.of("milk", "tea", "jam", "honey", "bread", "salt");
    run(
        "shown",
        result -> {
          result.writeItems(names);
          result.start("memory", 10, 2, names.subList(0, 1), names);
          Row row = new Row(ItemSet.of(0), ItemSet.of(1), List.of(ItemSet.of(2, 3)));
          Row other = new Row(ItemSet.of(0, 4), ItemSet.EMPTY, List.of());
          result.accept(ItemSet.of(0, 1, 2, 3), 3, List.of(row));
          result.accept(ItemSet.of(0, 4), 2, List.of(other));
          result.closed(ItemSet.of(0, 1), 5);
          result.key(ItemSet.of(1), 5);
          result.border(ItemSet.of(5), 1);
          result.rule(new Rule(ItemSet.of(0), ItemSet.of(1), 3, 4, 5));
          result.finish(numbers(0, 0, 3, 3, 1), "A remark.");
        });

    assertThat(view("facet_id, items, size, count, support", "facets", "shown"))
        .containsExactly(
            "1 | [honey, jam, milk, tea] | 4 | 3 | 0.3", "2 | [bread, milk] | 2 | 2 | 0.2");
    assertThat(
            view(
                "row_id, facet_id, required, optional, itemsets, pattern",
                "compressed_rows",
                "shown"))
        .containsExactly(
            "1 | 1 | [milk] | [tea] | 6 | milk + any of (honey, jam) + optionally (tea)",
            "2 | 2 | [bread, milk] | [] | 1 | bread + milk");
    assertThat(view("row_id, item, role, group_no", "row_items", "shown"))
        .containsExactlyInAnyOrder(
            "1 | milk | required | null",
            "1 | tea | optional | null",
            "1 | honey | any_of | 1",
            "1 | jam | any_of | 1",
            "2 | bread | required | null",
            "2 | milk | required | null");
    assertThat(view("facet_id, item", "facet_items", "shown")).hasSize(6).contains("2 | bread");
    assertThat(view("size, itemsets", "size_counts", "shown"))
        .containsExactly("2 | 3", "3 | 3", "4 | 1");
    assertThat(view("items, count", "closed_itemsets", "shown")).containsExactly("[milk, tea] | 5");
    assertThat(view("items, count", "minimal_keys", "shown")).containsExactly("[tea] | 5");
    assertThat(view("items, count", "negative_border", "shown")).containsExactly("[salt] | 1");
    assertThat(view("lhs, rhs, support, confidence, lift, leverage, conviction", "rules", "shown"))
        .containsExactly("[milk] | [tea] | 0.3 | 0.75 | 1.5 | 0.1 | 2.0");
    assertThat(view("lhs, rhs", "flat_rules", "shown")).containsExactly("milk | tea");
    assertThat(view("item, side", "rule_items", "shown"))
        .containsExactly("milk | lhs", "tea | rhs");
    assertThat(view("status, engine, message", "runs", "shown"))
        .containsExactly("succeeded | memory | A remark.");

    Catalog catalog = store.catalog();
    JobResult result = catalog.result("shown");
    assertThat(result.containing()).containsExactly("milk");
    assertThat(result.itemsets()).isEqualTo(7);
    assertThat(catalog.results()).contains(result);
    assertThat(catalog.sizeCounts("shown")).isEqualTo(numbers(0, 0, 3, 3, 1));
    assertThat(catalog.topFacets("shown", 1))
        .containsExactly(new NamedItemset(List.of("honey", "jam", "milk", "tea"), 3));
  }

  @Test
  void awkwardNamesComeBackUnchangedInCodePointOrder() {
    List<String> sorted =
        List.of(
            " x ",
            "*",
            "007",
            "5\" nail",
            "7",
            "NULL",
            "O'Neil",
            "a\tb\nc\\",
            "a,b",
            "crème",
            "y".repeat(5000),
            "{x}",
            "茶",
            "\uFFFD",
            "😀");
    Dataset data = Dataset.of(List.of(sorted, sorted));
    ItemSet all = ItemSet.range(sorted.size());
    run(
        "awk'ward ?{0}",
        result -> {
          result.write(data);
          result.start(
              "memory",
              2,
              2,
              data.itemNames().stream().sorted(Names.ORDER).toList(),
              data.itemNames());
          result.accept(all, 2, List.of(new Row(all, ItemSet.EMPTY, List.of())));
          result.finish(List.of(), null);
        });
    assertThat(store.catalog().topFacets("awk'ward ?{0}", 9).get(0).items()).isEqualTo(sorted);
    assertThat(store.catalog().result("awk'ward ?{0}").containing()).isEqualTo(sorted);
    assertThat(view("item", "items", "awk'ward ?{0}")).containsExactlyInAnyOrderElementsOf(sorted);
  }

  @Test
  void rowsOfEveryShapeAreSpelledOutAndCountedAsTheyWereWritten() {
    RandomRows written = new RandomRows(RandomData.seeded(3));
    run(
        "shapes",
        result -> {
          result.writeItems(written.names);
          result.start("memory", null, null, List.of(), written.names);
          written.writeTo(result, 240);
          result.finish(List.of(), null);
        });
    assertThat(view("facet_id, items, count", "facets", "shapes")).isEqualTo(written.facetLines);
    assertThat(
            view(
                "row_id, facet_id, required, optional, itemsets, pattern",
                "compressed_rows",
                "shapes"))
        .isEqualTo(written.rowLines);
    assertThat(view("row_id, item, role, group_no", "row_items", "shapes").stream().sorted())
        .isEqualTo(written.rowItemLines.stream().sorted().toList());
    for (String name : RandomRows.MOSTLY_FIRST) {
      Criteria holding = new Criteria(List.of(name), List.of(), 0, Integer.MAX_VALUE);
      BigInteger counted = Questions.ask(store, "shapes", Budget.UNLIMITED, q -> q.count(holding));
      assertThat(counted).as(name).isEqualTo(written.setsWith(written.names.indexOf(name)));
    }
    drop("shapes");
  }

  @Test
  void nameTooLongForAnIndexIsStoredAmongAThousandItems() {
    List<String> names =
        IntStream.range(0, 1000).mapToObj(i -> i == 0 ? Results.noise(0, 3000) : "n" + i).toList();
    ItemSet facet = ItemSet.of(0);
    run(
        "long name",
        result -> {
          result.writeItems(names);
          result.start("memory", 1, 1, List.of(), names);
          result.accept(facet, 1, List.of(new Row(facet, ItemSet.EMPTY, List.of())));
          result.finish(List.of(), null);
        });
    assertThat(view("item", "facet_items", "long name")).containsExactly(names.get(0));
  }

  @Test
  void droppingManySegmentsLeavesNothingOfThem() {
    database.execute(
        "insert into wildset.stored_run (run_id, job, root_job, status, age, started_at) values "
            + IntStream.range(5000, 7000)
                .mapToObj(
                    id ->
                        "(-"
                            + id
                            + ", 'many/"
                            + id
                            + "', 'many', 'succeeded', 0, current_timestamp)")
                .collect(Collectors.joining(",")),
        "insert into wildset.stored_item (run_id, item_id, item) select run_id, 0, 'x' from wildset.stored_run where root_job = 'many'");
    drop("many");
    assertThat(database.number("select count(*) from wildset.runs where job like 'many/%'"))
        .isZero();
    assertThat(Results.storedRows(database, "run_id <= -5000")).isZero();
  }

  @Test
  void totalsAreExactAtAnySizeAndGivenFacetsHaveNoCounts() {
    List<String> names = IntStream.range(0, 400).mapToObj(i -> "n" + i).toList();
    List<BigInteger> counts =
        new ArrayList<>(numbers(1, 9999, 10_000, 100_000_000, Long.MAX_VALUE));
    IntStream.range(19, 27).forEach(zeros -> counts.add(BigInteger.TEN.pow(zeros)));
    run(
        "huge",
        result -> {
          result.writeItems(names);
          result.start("given", null, null, List.of(), names);
          ItemSet all = ItemSet.range(400);
          result.accept(all, FacetSink.NO_COUNT, List.of(new Row(ItemSet.EMPTY, all, List.of())));
          result.finish(counts, null);
        });
    assertThat(store.catalog().sizeCounts("huge")).isEqualTo(counts);
    assertThat(store.catalog().result("huge").itemsets()).isEqualTo(BigInteger.TWO.pow(400));
    assertThat(store.catalog().result("huge").transactions()).isNull();
    assertThat(view("itemsets", "compressed_rows", "huge"))
        .containsExactly("" + BigInteger.TWO.pow(400));
    assertThat(view("count, support", "facets", "huge")).containsExactly("null | null");
  }

  @Test
  void transactionsAreKeptAcrossEveryChunkBorder() {
    Random random = RandomData.seeded(1);
    List<List<String>> baskets = new ArrayList<>();
    for (int t = 0; t < StoredLayout.PIECE + 9; t++) {
      baskets.add(
          t == 7
              ? List.of()
              : List.of("all", t / 8192 % 3 == 0 ? "some chunks" : "rare" + random.nextInt(300)));
    }
    Dataset data = Dataset.of(baskets);
    run(
        "layout",
        result -> {
          result.write(data);
          result.start("memory", baskets.size(), 1, List.of(), data.itemNames());
          result.finish(List.of(), null);
        });
    SetFamily stored = store.read("layout", StoredLayout::transactions);
    assertThat(stored.asList()).isEqualTo(data.transactions().asList());
  }

  @Test
  void resultsLargerThanAnyBatchArriveWhole() {
    publish(store, "large", 30_000);
    assertThat(database.rows(sizes("wildset", "large"))).isEqualTo(whole(30_000));
    drop("large");
  }

  @Test
  void nothingShowsBeforePublishingAndFailureKeepsTheLastResult() {
    publish(store, "kept", 3);
    try (JobLock lock = store.lock("kept")) {
      Run run = lock.begin();
      ResultWriter result = run.result("kept");
      Results.write(result, 5);
      assertThat(database.rows(sizes("wildset", "kept"))).isEqualTo(whole(3));
      assertThat(store.catalog().runs("kept", 1).get(0).status()).isEqualTo("running");
      run.fail("It broke.", "It failed.");
      assertThat(storedRows(result.runId())).isZero();
    }
    assertThat(database.rows(sizes("wildset", "kept"))).isEqualTo(whole(3));
    assertThat(view("run_id * 0, status, message", "runs", "kept"))
        .containsExactlyInAnyOrder("0 | succeeded | null", "0 | failed | It broke.");
    assertThat(store.catalog().definition("kept"))
        .contains(new StoredJob("kept", "definition 3", "fingerprint 3"));
  }

  @Test
  void onlyTheAskedNumberOfOldResultsIsKept() {
    publish(store, "aging", 2);
    int first = store.catalog().result("aging").runId();
    assertThat(view("items", "facet_changes", "aging")).isEmpty();
    publish(store, "aging", 3);
    assertThat(view("items, change", "facet_changes", "aging")).containsExactly("[i2] | appeared");
    assertThat(storedRows(first)).isPositive();
    publish(store, "aging", 2);
    assertThat(view("items, change", "facet_changes", "aging")).containsExactly("[i2] | vanished");
    assertThat(storedRows(first)).isZero();
    assertThat(view("run_id", "facet_history", "aging")).hasSize(3 + 2);
    assertThat(store.catalog().runs("aging", 9)).hasSize(3);
  }

  @Test
  void segmentsArePublishedTogetherAndOneWithoutDataGoes() {
    publishSegments("north", "south");
    publishSegments("south", "we/st");
    assertThat(segments()).containsExactly("shops/south", "shops/we/st");
    assertThat(view("run_id", "facet_history", "shops/north")).isEmpty();
    assertThatThrownBy(() -> store.catalog().result("shops")).hasMessageContaining("shops/south");
    publishSegments();
    assertThat(segments()).isEmpty();
  }

  @Test
  void secondRunOfAJobIsBusyAndOtherJobsGoOn() {
    try (JobLock lock = store.lock("busy");
        Store other = Results.open(database, "wildset")) {
      lock.begin();
      assertThatThrownBy(() -> other.lock("busy"))
          .isInstanceOfSatisfying(
              WildsetException.class, e -> assertThat(e.kind()).isEqualTo(Kind.BUSY));
      publish(other, "idle", 1);
      assertThat(view("status", "runs", "busy")).containsExactly("running");
    }
    publish(store, "busy", 1);
  }

  @Test
  void deadRunsOfAnyJobAreMarkedAndTheirRowsRemoved() {
    database.execute(
        "insert into wildset.stored_run (run_id, job, root_job, status, started_at) values"
            + " (-1, 'dead', 'dead', 'running', current_timestamp),"
            + " (-2, 'forgotten/a', 'forgotten', 'running', current_timestamp)",
        "insert into wildset.stored_item (run_id, item_id, count, item)"
            + " values (-1, 0, 1, 'x'), (-2, 0, 1, 'x')");
    publish(store, "dead", 1);
    assertThat(database.lines("select status from wildset.runs where run_id < 0"))
        .containsExactly("abandoned", "abandoned");
    assertThat(storedRows(-1) + storedRows(-2)).isZero();
    publish(store, "forgotten", 1);
  }

  @Test
  void recordsOfRunsAreBounded() {
    database.execute(
        "insert into wildset.stored_run (run_id, job, root_job, status, has_data, started_at)"
            + " values "
            + String.join(
                ",",
                IntStream.range(100, 1200)
                    .mapToObj(
                        id -> "(-" + id + ", 'old', 'old', 'failed', false, current_timestamp)")
                    .toList()));
    IntStream.range(0, 3).forEach(i -> publish(store, "old", 1));
    assertThat(view("run_id", "runs", "old"))
        .hasSize(1000)
        .contains("-100")
        .doesNotContain("-1199");
    drop("old");
  }

  @Test
  void confirmingMovesOnlyTheTimeOfConfirmation() {
    publish(store, "same", 1);
    JobResult before = store.catalog().result("same");
    try (JobLock lock = store.lock("same")) {
      lock.confirm(store.catalog().definition("same").orElseThrow().text());
    }
    JobResult after = store.catalog().result("same");
    assertThat(after.confirmedAt()).isAfter(before.confirmedAt());
    assertThat(after.finishedAt()).isEqualTo(before.finishedAt());
    assertThat(after.runId()).isEqualTo(before.runId());
  }

  @Test
  void droppingLeavesNothingAndATypoGetsASuggestion() {
    publish(store, "baskets", 2);
    JobResult result = store.catalog().result("baskets");
    store.replaceThresholds(
        result,
        List.of(
            new SweepPoint(1, 2, 2, BigInteger.TEN),
            new SweepPoint(2_000_000_000, 0, 0, BigInteger.ONE)));
    assertThat(view("min_count, difference", "thresholds", "baskets"))
        .containsExactly("1 | 9", "2000000000 | null");
    assertThatThrownBy(() -> drop("basket")).hasMessageContaining("Did you mean baskets?");
    drop("baskets");
    assertThat(storedRows(result.runId())).isZero();
    assertThat(view("run_id", "runs", "baskets")).isEmpty();
    assertThat(store.catalog().definition("baskets")).isEmpty();
    assertThatThrownBy(() -> store.replaceThresholds(result, List.of()))
        .hasMessageContaining("replaced");
  }

  @Test
  void snapshotKeepsAResultThatIsRemovedMeanwhile() {
    publish(store, "held", 4);
    SetFamily seen =
        store.read(
            "held",
            (sql, result) -> {
              publish(store, "held", 1);
              publish(store, "held", 2);
              assertThat(storedRows(result.runId())).isZero();
              return StoredLayout.transactions(sql, result);
            });
    assertThat(seen.occurrences()).isEqualTo(4);
  }

  @Test
  void readerThatPollsDuringFiftyPublishesSeesOnlyWholeResults() throws SQLException {
    publish(store, "polled", 100);
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
                () -> IntStream.rangeClosed(101, 150).forEach(n -> publish(store, "polled", n)))
            .whenComplete((nothing, failure) -> done.set(true));
    TreeSet<Long> seen = new TreeSet<>();
    try (Connection reader = database.connect()) {
      // Any wait for a lock is then an error.
      Jdbc.execute(
          reader,
          store.database().dialect().isEmbedded() ? "set lock_timeout 1" : "set lock_timeout = 1");
      while (!done.get()) {
        List<List<Object>> row = TestDatabase.rows(reader, sizes("wildset", "polled"));
        assertThat(row).hasSize(1).isEqualTo(whole((Long) row.get(0).get(0)));
        seen.add((Long) row.get(0).get(0));
      }
    }
    writer.join();
    assertThat(seen).hasSizeGreaterThan(5);
  }

  private void publishSegments(String... values) {
    List<String> before = segments();
    try (JobLock lock = store.lock("shops")) {
      Run run = lock.begin();
      for (String value : values) {
        Results.write(run.result("shops/" + value), 2);
        assertThat(segments()).isEqualTo(before);
      }
      run.publish("by shop", null, 1);
    }
  }

  private List<String> segments() {
    return store.catalog().results().stream()
        .filter(result -> result.rootJob().equals("shops"))
        .map(JobResult::job)
        .toList();
  }

  private void run(String job, Consumer<ResultWriter> writing) {
    try (JobLock lock = store.lock(job)) {
      Run run = lock.begin();
      writing.accept(run.result(job));
      run.publish("definition", null, 0);
    }
  }

  private void drop(String job) {
    try (JobLock lock = store.lock(job)) {
      lock.drop();
    }
  }

  private List<String> view(String columns, String view, String job) {
    return database.lines(
        "select " + columns + " from wildset." + view + " where job = ? order by 1", job);
  }

  private long storedRows(int runId) {
    return Results.storedRows(database, "run_id = " + runId);
  }

  private static List<BigInteger> numbers(long... values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }
}
