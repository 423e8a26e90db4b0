package dev.wildset.query;

import static dev.wildset.store.generated.Tables.FACET_HISTORY;
import static dev.wildset.store.generated.Tables.STORED_BUNDLE;
import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_PAIR;
import static dev.wildset.store.generated.Tables.STORED_RUN;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.ResultQuery;

/** One side of a comparison, current or old, as read from the private tables. */
final class ComparedResult {
  private final Record run;
  private final int runId;
  private final Budget budget;
  private final StoredColumns columns;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> ids = new HashMap<>();

  /** The frequent items, frequent pairs and bundles, with their counts. */
  private final Map<List<String>, Integer> listed = new HashMap<>();

  /** Reads a mined result, given its row of {@code stored_run}. */
  ComparedResult(DSLContext sql, Record run, Budget budget) {
    this.run = run;
    this.budget = budget;
    runId = run.get(STORED_RUN.RUN_ID);
    columns = new StoredColumns(sql, runId, transactions(), Heap.share(8));
    forEachRow(
        sql.selectFrom(STORED_ITEM)
            .where(STORED_ITEM.RUN_ID.eq(runId))
            .orderBy(STORED_ITEM.ITEM_ID),
        this::addItem);
    forEachRow(
        sql.selectFrom(STORED_BUNDLE).where(STORED_BUNDLE.RUN_ID.eq(runId)),
        row -> listed.put(List.of(row.get(STORED_BUNDLE.ITEMS)), row.get(STORED_BUNDLE.COUNT)));
    if (run.get(STORED_RUN.HAS_PAIRS)) {
      forEachRow(sql.selectFrom(STORED_PAIR).where(STORED_PAIR.RUN_ID.eq(runId)), this::addPairs);
    } else {
      forEachRow(
          sql.selectFrom(FACET_HISTORY).where(FACET_HISTORY.RUN_ID.eq(runId)),
          facet -> addPairsInside(facet.get(FACET_HISTORY.ITEMS)));
    }
  }

  int transactions() {
    return run.get(STORED_RUN.TRANSACTIONS);
  }

  Set<List<String>> listed() {
    return listed.keySet();
  }

  /** The number of transactions that hold these sorted items, frequent or not. */
  int count(List<String> items) {
    Integer known = listed.get(items);
    if (known != null) {
      return known;
    }
    int[] set = items.stream().mapToInt(item -> ids.getOrDefault(item, -1)).sorted().toArray();
    return set[0] < 0 ? 0 : columns.count(ItemSet.of(set));
  }

  private void addItem(Record item) {
    String name = item.get(STORED_ITEM.ITEM);
    ids.put(name, names.size());
    names.add(name);
    if (item.get(STORED_ITEM.COUNT) >= run.get(STORED_RUN.MIN_COUNT)) {
      listed.put(List.of(name), item.get(STORED_ITEM.COUNT));
    }
  }

  private void addPairs(Record piece) {
    String item = names.get(piece.get(STORED_PAIR.ITEM_ID));
    Integer[] others = piece.get(STORED_PAIR.OTHER_IDS);
    Integer[] counts = piece.get(STORED_PAIR.COUNTS);
    for (int at = 0; at < others.length; at++) {
      if (Names.ORDER.compare(item, names.get(others[at])) < 0) {
        listed.put(List.of(item, names.get(others[at])), counts[at]);
      }
    }
  }

  /** A result without stored pairs still has each frequent pair inside some facet. */
  private void addPairsInside(String[] facet) {
    List<String> containing = List.of(run.get(STORED_RUN.CONTAINING));
    for (int second = 1; second < facet.length; second++) {
      for (int first = 0; first < second; first++) {
        List<String> pair = List.of(facet[first], facet[second]);
        if (pair.containsAll(containing)) {
          listed.put(pair, count(pair));
        }
      }
    }
  }

  private void forEachRow(ResultQuery<Record> query, Consumer<Record> sink) {
    Questions.forEachRow(query, budget, sink);
  }
}
