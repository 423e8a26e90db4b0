package dev.wildset.query;

import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_SIZE_COUNT;
import static dev.wildset.store.generated.Tables.STORED_SOURCE_ID;
import static dev.wildset.store.layout.StoredLayout.SOURCE_ID_CHUNK;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.Names;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Sampler;
import dev.wildset.core.rows.Selection;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** Computes the answers in Java, from the private tables. */
final class TableAnswers implements Answers {
  private static final int CHUNKS_PER_QUERY = 64;
  private static final int MAX_ITEMS_PER_QUERY = 1024;
  private static final Comparator<Recommendation> BEST_FIRST =
      Comparator.comparingInt(Recommendation::count)
          .reversed()
          .thenComparing(Recommendation::item, Names.ORDER);

  private static final long CACHE_BYTES = Heap.share(8);

  private final DSLContext sql;
  private final JobResult result;
  private final Budget budget;
  private final int transactions;
  private final StoredColumns columns;
  private @Nullable StoredItems items;

  TableAnswers(DSLContext sql, JobResult result, Budget budget) {
    this.sql = sql;
    this.result = result;
    this.budget = budget;
    transactions = Objects.requireNonNullElse(result.transactions(), 0);
    columns = new StoredColumns(sql, result.runId(), transactions, CACHE_BYTES);
  }

  @Override
  public long supportCount(List<String> names) {
    return lookUp(names).map(columns::count).orElse(0);
  }

  @Override
  public BigInteger count(Criteria criteria) {
    if (criteria.containing().isEmpty() && criteria.excluding().isEmpty()) {
      return sql
          .select(STORED_SIZE_COUNT.ITEMSETS)
          .from(STORED_SIZE_COUNT)
          .where(STORED_SIZE_COUNT.RUN_ID.eq(result.runId()))
          .and(STORED_SIZE_COUNT.SIZE.between(criteria.minSize(), criteria.maxSize()))
          .fetch(STORED_SIZE_COUNT.ITEMSETS)
          .stream()
          .reduce(BigInteger.ZERO, BigInteger::add);
    }
    return selection(criteria).count(rows().candidates(criteria));
  }

  @Override
  public void list(Criteria criteria, long maxRows, Consumer<NamedItemset> sink) {
    Selection selection = selection(criteria);
    long remaining = maxRows;
    for (Row row : rows().candidates(criteria)) {
      for (Iterator<ItemSet> sets = selection.list(row); sets.hasNext(); ) {
        budget.check();
        ItemSet set = sets.next();
        Integer count = result.transactions() == null ? null : columns.count(set);
        sink.accept(new NamedItemset(items().names(set), count));
        if (--remaining == 0) {
          return;
        }
      }
    }
  }

  @Override
  public void sample(long draws, Random random, Consumer<List<String>> sink) {
    Sampler sampler = rows().sampler(CACHE_BYTES);
    for (long left = draws; left > 0; left--) {
      budget.check();
      sink.accept(items().names(sampler.draw(random)));
    }
  }

  @Override
  public void transactionsWith(List<String> names, Consumer<String> sink) {
    BitSet holders = lookUp(names).map(columns::holders).orElseGet(BitSet::new);
    int next = holders.nextSetBit(0);
    while (next >= 0) {
      budget.check();
      int first = next / SOURCE_ID_CHUNK;
      int last = first + CHUNKS_PER_QUERY - 1;
      Map<Integer, String[]> chunks =
          sql.select(STORED_SOURCE_ID.CHUNK, STORED_SOURCE_ID.SOURCE_IDS)
              .from(STORED_SOURCE_ID)
              .where(STORED_SOURCE_ID.RUN_ID.eq(result.runId()))
              .and(STORED_SOURCE_ID.CHUNK.between(first, last))
              .fetchMap(STORED_SOURCE_ID.CHUNK, STORED_SOURCE_ID.SOURCE_IDS);
      for (; next >= 0 && next / SOURCE_ID_CHUNK <= last; next = holders.nextSetBit(next + 1)) {
        String[] ids = chunks.get(next / SOURCE_ID_CHUNK);
        sink.accept(ids == null ? Integer.toString(next + 1) : ids[next % SOURCE_ID_CHUNK]);
      }
    }
  }

  /** Tries the commonest items first, until the rest are too rare to get onto the list. */
  @Override
  public List<Recommendation> recommend(List<String> basket, int maxRows) {
    BitSet holders = lookUp(basket).map(columns::holders).orElseGet(BitSet::new);
    int basketCount = holders.cardinality();
    int cutoff = Objects.requireNonNull(result.minCount());
    List<Recommendation> best = new ArrayList<>();
    int first = 0;
    while (first < items().size() && Math.min(basketCount, items().count(first)) >= cutoff) {
      budget.check();
      int end = Math.min(items().size(), first + Math.min(16 + first, MAX_ITEMS_PER_QUERY));
      int[] counts = columns.countEach(holders, first, end - 1);
      for (int item = first; item < end; item++) {
        int count = counts[item - first];
        if (count >= cutoff && !basket.contains(items().name(item))) {
          double lift =
              (double) count * transactions / ((double) basketCount * items().count(item));
          best.add(
              new Recommendation(items().name(item), count, (double) count / basketCount, lift));
        }
      }
      best.sort(BEST_FIRST);
      if (best.size() >= maxRows) {
        best.subList(maxRows, best.size()).clear();
        cutoff = best.get(maxRows - 1).count();
      }
      first = end;
    }
    return List.copyOf(best);
  }

  @Override
  public List<Suggestion> suggest(List<String> basket, int maxRows) {
    return new StoredSuggestions(sql, result.runId()).best(knownIds(basket), maxRows);
  }

  /** The ids of any items, frequent or not; empty if one is unknown. */
  private Optional<ItemSet> lookUp(List<String> names) {
    return Optional.of(knownIds(names)).filter(ids -> ids.size() == names.size());
  }

  private ItemSet knownIds(List<String> names) {
    Condition ofRun = STORED_ITEM.RUN_ID.eq(result.runId());
    return ItemSet.of(
        names.stream()
            .flatMap(
                name ->
                    sql.fetch(STORED_ITEM, ofRun.and(STORED_ITEM.ITEM.eq(name))).stream()
                        // H2 may be set to ignore case or accents.
                        .filter(item -> name.equals(item.get(STORED_ITEM.ITEM))))
            .mapToInt(item -> item.get(STORED_ITEM.ITEM_ID))
            .toArray());
  }

  private Selection selection(Criteria criteria) {
    return new Selection(
        items().ids(criteria.containing()),
        items().ids(criteria.excluding()),
        criteria.minSize(),
        criteria.maxSize());
  }

  private StoredRows rows() {
    return new StoredRows(sql, result, items(), budget);
  }

  private StoredItems items() {
    if (items == null) {
      items = new StoredItems(sql, result);
    }
    return items;
  }
}
