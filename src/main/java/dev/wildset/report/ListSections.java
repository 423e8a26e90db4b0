package dev.wildset.report;

import static dev.wildset.store.generated.Tables.COMPRESSED_ROWS;
import static dev.wildset.store.generated.Tables.FACETS;
import static dev.wildset.store.generated.Tables.FACET_CHANGES;
import static dev.wildset.store.generated.Tables.FACET_HISTORY;
import static dev.wildset.store.generated.Tables.ROW_ITEMS;
import static dev.wildset.store.generated.Tables.RULES;
import static java.util.Objects.requireNonNull;
import static org.jooq.impl.DSL.abs;
import static org.jooq.impl.DSL.coalesce;
import static org.jooq.impl.DSL.count;

import dev.wildset.export.JsonObject;
import dev.wildset.store.catalog.JobResult;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.OrderField;
import org.jooq.Record;
import org.jooq.Table;

/** The page's long lists: facets, rows, rules and changes, in the form of {@code data.d.ts}. */
record ListSections(DSLContext sql, JobResult result, Excerpts excerpts) {
  // With 0.4 MB of scripts, 1.1 MB of findings and 0.4 MB for the overview, these keep the page
  // under 5 MB.
  private static final int FACET_BYTES = 1_300_000;
  private static final int ROW_BYTES = 600_000;
  private static final int RULE_BYTES = 800_000;
  private static final int CHANGE_BYTES = 300_000;

  /** Few entries are shorter, so a query needs no more rows than its allowance divided by this. */
  private static final int SHORT_ENTRY_BYTES = 30;

  /** People page through the matrix a dozen rows at a time, so more rows would not be read. */
  private static final int MAX_ROWS = 8_000;

  void addTo(JsonObject data) {
    data.put("facets", facets()).put("rows", rows()).put("rules", rules());
    addChanges(data);
  }

  private JsonObject facets() {
    int most = FACET_BYTES / SHORT_ENTRY_BYTES;
    var largest = ranking(FACETS, most, FACETS.SIZE.desc(), FACETS.COUNT.desc(), FACETS.FACET_ID);
    var commonest = ranking(FACETS, most, FACETS.COUNT.desc(), FACETS.FACET_ID);
    return excerpts.of(
        result.facets(),
        FACET_BYTES,
        result.transactions() == null ? List.of(largest) : List.of(largest, commonest),
        facet ->
            new JsonObject()
                .put("items", excerpts.numbers(facet.get(FACETS.ITEMS)))
                .put("count", facet.get(FACETS.COUNT)));
  }

  private JsonObject rows() {
    var view = COMPRESSED_ROWS;
    var largest = ranking(view, MAX_ROWS, view.ITEMSETS.desc(), view.ROW_ID);
    return excerpts.of(result.compressedRows(), ROW_BYTES, List.of(largest), this::row);
  }

  private JsonObject row(Record row) {
    int id = row.get(COMPRESSED_ROWS.ROW_ID);
    BigInteger itemsets = row.get(COMPRESSED_ROWS.ITEMSETS);

    // A row's size is a power of two unless it has groups, so most rows need no second query.
    boolean hasGroups = itemsets.bitCount() > 1;
    return new JsonObject()
        .put("id", id)
        .put("required", excerpts.numbers(row.get(COMPRESSED_ROWS.REQUIRED)))
        .put("optional", excerpts.numbers(row.get(COMPRESSED_ROWS.OPTIONAL)))
        .put("groups", hasGroups ? groupsOf(id) : List.of())
        .put("itemsets", Overview.shortened(itemsets));
  }

  private Collection<List<Integer>> groupsOf(int rowId) {
    return sql.select(ROW_ITEMS.GROUP_NO, ROW_ITEMS.ITEM)
        .from(ROW_ITEMS)
        .where(ROW_ITEMS.JOB.eq(result.job()), ROW_ITEMS.ROW_ID.eq(rowId))
        .and(ROW_ITEMS.GROUP_NO.isNotNull())
        .orderBy(ROW_ITEMS.GROUP_NO, ROW_ITEMS.ITEM)
        .fetchGroups(ROW_ITEMS.GROUP_NO, member -> excerpts.number(member.get(ROW_ITEMS.ITEM)))
        .values();
  }

  private JsonObject rules() {
    int most = RULE_BYTES / SHORT_ENTRY_BYTES;
    return excerpts.of(
        sql.fetchCount(RULES, ofJob(RULES)),
        RULE_BYTES,
        Stream.of(RULES.LIFT, RULES.CONFIDENCE, RULES.SUPPORT)
            .map(by -> ranking(RULES, most, by.desc(), RULES.COUNT.desc(), RULES.RULE_ID))
            .toList(),
        rule ->
            new JsonObject()
                .put("lhs", excerpts.numbers(rule.get(RULES.LHS)))
                .put("rhs", excerpts.numbers(rule.get(RULES.RHS)))
                .put("count", rule.get(RULES.COUNT))
                .put("confidence", rule.get(RULES.CONFIDENCE).floatValue())
                .put("lift", rule.get(RULES.LIFT).floatValue()));
  }

  private void addChanges(JsonObject data) {
    var view = FACET_CHANGES;
    Map<String, Integer> counts =
        sql.select(view.CHANGE, count())
            .from(view)
            .where(ofJob(view))
            .groupBy(view.CHANGE)
            .orderBy(view.CHANGE)
            .fetchMap(view.CHANGE, count());
    JsonObject byKind = new JsonObject();
    counts.forEach(byKind::put);
    data.put("changeCounts", byKind);
    if (counts.isEmpty() && !hasEarlierResult()) {
      data.put("changes", null);
      return;
    }
    var countDifference = abs(coalesce(view.COUNT, 0).minus(coalesce(view.PREVIOUS_COUNT, 0)));
    data.put(
        "changes",
        excerpts.of(
            counts.values().stream().mapToLong(Integer::longValue).sum(),
            CHANGE_BYTES,
            List.of(
                ranking(
                    view, CHANGE_BYTES / SHORT_ENTRY_BYTES, countDifference.desc(), view.ITEMS)),
            change ->
                new JsonObject()
                    .put("items", excerpts.numbers(change.get(view.ITEMS)))
                    .put("change", change.get(view.CHANGE))
                    .put("previous", change.get(view.PREVIOUS_COUNT))
                    .put("count", change.get(view.COUNT))));
  }

  boolean hasEarlierResult() {
    return sql.fetchExists(
        FACET_HISTORY, FACET_HISTORY.JOB.eq(result.job()), FACET_HISTORY.RUN_ID.ne(result.runId()));
  }

  private Supplier<Stream<Record>> ranking(Table<Record> view, int rows, OrderField<?>... order) {
    return sql.selectFrom(view).where(ofJob(view)).orderBy(order).limit(rows).fetchSize(1000)
        ::stream;
  }

  private Condition ofJob(Table<Record> view) {
    return requireNonNull(view.field("job", String.class)).eq(result.job());
  }
}
