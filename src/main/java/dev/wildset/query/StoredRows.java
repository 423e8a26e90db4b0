package dev.wildset.query;

import static dev.wildset.db.StorageDialect.BLOCK_ROWS;
import static dev.wildset.store.generated.Tables.STORED_ROW_MARK;
import static org.jooq.impl.DSL.and;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.noCondition;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Budget;
import dev.wildset.core.LruCache;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Sampler;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Dialects;
import dev.wildset.db.StorageDialect;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.generated.Wildset;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;

/** The wildcard rows of a result, read a page at a time. */
record StoredRows(DSLContext sql, JobResult result, StoredItems items, Budget budget) {
  private static final Field<Integer> ROW_ID = field("row_id", Integer.class);
  private static final Field<BigInteger> ITEMSETS = field("itemsets", BigInteger.class);
  private static final Field<String[]> REQUIRED = field("required", String[].class);
  private static final Field<String[]> OPTIONAL = field("optional", String[].class);
  private static final Field<String[]> ANY_OF = field("any_of", String[].class);
  private static final Field<Integer[]> GROUP_NOS = field("group_nos", Integer[].class);

  private static final int ROWS_PER_PAGE = 2000;

  /** The sampler's binary search reads this many marks at once, which covers its last steps. */
  private static final int MARKS_PER_PAGE = 64;

  /** Testing this many of the wanted items leaves few rows, and keeps the statement short. */
  private static final int ITEMS_TESTED_IN_SQL = 8;

  /** The rows that may hold a matching itemset, in order. No row with a match is left out. */
  Iterable<Row> candidates(Criteria criteria) {
    List<Condition> tests = new ArrayList<>();
    tests.add(condition("required_size <= {0}", criteria.maxSize()));
    for (String item : criteria.containing().stream().limit(ITEMS_TESTED_IN_SQL).toList()) {
      tests.add(condition("{0} = any(items)", item));
    }
    return () ->
        IntStream.iterate(
                0, first -> first < result.compressedRows(), first -> first + ROWS_PER_PAGE)
            .mapToObj(first -> read(page(first, ROWS_PER_PAGE), and(tests)))
            .flatMap(List::stream)
            .iterator();
  }

  Sampler sampler(long cacheBytes) {
    LruCache<Integer, Row> rows =
        new LruCache<>(cacheBytes, (id, row) -> 200 + 4L * row.top().size());
    LruCache<Integer, List<BigInteger>> marks =
        new LruCache<>(cacheBytes / 2, (id, page) -> 100L * page.size());
    LruCache<Integer, List<BigInteger>> sizes =
        new LruCache<>(cacheBytes / 2, (id, page) -> 100L * page.size());
    IntFunction<BigInteger> setsBefore =
        mark -> marks.get(mark / MARKS_PER_PAGE, this::readMarks).get(mark % MARKS_PER_PAGE);
    int markCount = Math.toIntExact((result.compressedRows() - 1) / BLOCK_ROWS + 1);
    return new Sampler(
        result.itemsets(),
        rank -> {
          int mark = Sampler.bisect(markCount, setsBefore, rank);
          int row = mark * BLOCK_ROWS;
          BigInteger through = setsBefore.apply(mark);
          for (BigInteger size : sizes.get(mark, this::readSizes)) {
            through = through.add(size);
            row += through.compareTo(rank) <= 0 ? 1 : 0;
          }
          return rows.get(row, id -> read(page(id, 1), noCondition()).get(0));
        });
  }

  private List<BigInteger> readMarks(int page) {
    var table = STORED_ROW_MARK;
    return sql.select(table.ITEMSETS_BEFORE)
        .from(table)
        .where(table.RUN_ID.eq(result.runId()))
        .and(table.MARK.between(page * MARKS_PER_PAGE, (page + 1) * MARKS_PER_PAGE - 1))
        .orderBy(table.RUN_ID, table.MARK)
        .fetch(table.ITEMSETS_BEFORE);
  }

  /** The number of sets in each row from one mark to the next. */
  private List<BigInteger> readSizes(int mark) {
    return sql.select(ITEMSETS)
        .from(page(mark * BLOCK_ROWS, BLOCK_ROWS))
        .orderBy(ROW_ID)
        .fetch(ITEMSETS);
  }

  private Table<?> page(int first, int rows) {
    long last = Math.min((long) first + rows, result.compressedRows());
    StorageDialect storage = Dialects.of(sql.family()).storage(sql.render(Wildset.WILDSET));
    return table("(" + storage.selectRows(result.runId(), first + 1, last) + ") page");
  }

  private List<Row> read(Table<?> page, Condition which) {
    budget.check();
    return sql.select(REQUIRED, OPTIONAL, ANY_OF, GROUP_NOS)
        .from(page)
        .where(which)
        .orderBy(ROW_ID)
        .fetch(this::toRow);
  }

  private Row toRow(Record stored) {
    List<ItemSet> groups = new ArrayList<>();
    Integer[] groupNos = stored.get(GROUP_NOS);
    int start = 0;
    for (int end = 1; groupNos != null && end <= groupNos.length; end++) {
      if (end == groupNos.length || !groupNos[end].equals(groupNos[start])) {
        groups.add(items.ids(Arrays.asList(stored.get(ANY_OF)).subList(start, end)));
        start = end;
      }
    }
    return new Row(
        items.ids(Arrays.asList(stored.get(REQUIRED))),
        items.ids(Arrays.asList(stored.get(OPTIONAL))),
        groups);
  }
}
