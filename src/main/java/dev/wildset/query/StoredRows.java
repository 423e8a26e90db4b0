package dev.wildset.query;

import static dev.wildset.store.generated.Tables.STORED_ROW;
import static org.jooq.impl.DSL.and;
import static org.jooq.impl.DSL.condition;

import dev.wildset.core.Budget;
import dev.wildset.core.LruCache;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Sampler;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.store.catalog.JobResult;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record;

/** The wildcard rows of a result, read a page at a time. */
record StoredRows(DSLContext sql, JobResult result, StoredItems items, Budget budget) {
  private static final int ROWS_PER_PAGE = 2000;

  /** The sampler's binary search reads this many rows at once, which covers its last steps. */
  private static final int ROWS_PER_SEARCH_PAGE = 64;

  /** Testing this many of the wanted items leaves few rows, and keeps the statement short. */
  private static final int ITEMS_TESTED_IN_SQL = 8;

  /** The rows that may hold a matching itemset, in order. No row with a match is left out. */
  Iterable<Row> candidates(Criteria criteria) {
    List<Condition> tests = new ArrayList<>();
    tests.add(condition("cardinality({0}) <= {1}", STORED_ROW.REQUIRED, criteria.maxSize()));
    for (String item : criteria.containing().stream().limit(ITEMS_TESTED_IN_SQL).toList()) {
      tests.add(
          condition(
              "{0} = any({1}) or {0} = any({2}) or {0} = any({3})",
              item, STORED_ROW.REQUIRED, STORED_ROW.OPTIONAL, STORED_ROW.ANY_OF));
    }
    return () ->
        IntStream.iterate(
                0, first -> first < result.compressedRows(), first -> first + ROWS_PER_PAGE)
            .mapToObj(first -> read(page(first, ROWS_PER_PAGE).and(and(tests))))
            .flatMap(List::stream)
            .iterator();
  }

  Sampler sampler(long cacheBytes) {
    LruCache<Integer, Row> rows =
        new LruCache<>(cacheBytes, (id, row) -> 200 + 4L * row.top().size());
    LruCache<Integer, List<BigInteger>> before =
        new LruCache<>(cacheBytes, (id, page) -> 100L * page.size());
    return new Sampler(
        Math.toIntExact(result.compressedRows()),
        result.itemsets(),
        row ->
            before
                .get(row / ROWS_PER_SEARCH_PAGE, this::setsBefore)
                .get(row % ROWS_PER_SEARCH_PAGE),
        row -> rows.get(row, id -> read(page(id, 1)).get(0)));
  }

  private List<BigInteger> setsBefore(int page) {
    return sql.select(STORED_ROW.ITEMSETS_BEFORE)
        .from(STORED_ROW)
        .where(page(page * ROWS_PER_SEARCH_PAGE, ROWS_PER_SEARCH_PAGE))
        .orderBy(STORED_ROW.RUN_ID, STORED_ROW.ROW_ID)
        .fetch(STORED_ROW.ITEMSETS_BEFORE);
  }

  private Condition page(int first, int rows) {
    return and(
        STORED_ROW.RUN_ID.eq(result.runId()), STORED_ROW.ROW_ID.between(first + 1, first + rows));
  }

  private List<Row> read(Condition which) {
    budget.check();
    return sql.select(
            STORED_ROW.REQUIRED, STORED_ROW.OPTIONAL, STORED_ROW.ANY_OF, STORED_ROW.GROUP_NOS)
        .from(STORED_ROW)
        .where(which)
        .orderBy(STORED_ROW.RUN_ID, STORED_ROW.ROW_ID)
        .fetch(this::toRow);
  }

  private Row toRow(Record stored) {
    List<ItemSet> groups = new ArrayList<>();
    Integer[] groupNos = stored.get(STORED_ROW.GROUP_NOS);
    int start = 0;
    for (int end = 1; groupNos != null && end <= groupNos.length; end++) {
      if (end == groupNos.length || !groupNos[end].equals(groupNos[start])) {
        groups.add(items.ids(Arrays.asList(stored.get(STORED_ROW.ANY_OF)).subList(start, end)));
        start = end;
      }
    }
    return new Row(
        items.ids(Arrays.asList(stored.get(STORED_ROW.REQUIRED))),
        items.ids(Arrays.asList(stored.get(STORED_ROW.OPTIONAL))),
        groups);
  }
}
