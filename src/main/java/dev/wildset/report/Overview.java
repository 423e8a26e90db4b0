package dev.wildset.report;

import static dev.wildset.store.generated.Tables.ITEMS;
import static dev.wildset.store.generated.Tables.SIZE_COUNTS;
import static dev.wildset.store.generated.Tables.THRESHOLDS;

import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import dev.wildset.store.catalog.JobResult;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jspecify.annotations.Nullable;

/** The page's totals and the figures of its charts, in the form of {@code data.d.ts}. */
record Overview(DSLContext sql, Questions questions, JobResult result, Excerpts excerpts) {
  private static final int CHART_BYTES = 100_000;
  private static final int MAX_SOURCE_LENGTH = 600;
  private static final int CHARTED_ITEMS = 24;
  private static final BigInteger SHORTEN_FROM = BigInteger.TEN.pow(24);

  /** The digits, or {@code 1.42593E+92} where the page would not show them all. */
  static String shortened(BigInteger number) {
    return number.compareTo(SHORTEN_FROM) < 0
        ? number.toString()
        : new BigDecimal(number, new MathContext(6)).toString();
  }

  static @Nullable String shortened(@Nullable String source) {
    return source == null || source.length() <= MAX_SOURCE_LENGTH
        ? source
        : source.substring(0, MAX_SOURCE_LENGTH) + "…";
  }

  void addTo(JsonObject data) {
    data.put("finishedAt", result.finishedAt())
        .put("source", shortened(result.source()))
        .put("transactions", result.transactions())
        .put("minCount", result.minCount())
        .put("itemsets", result.itemsets())
        .put("containing", excerpts.of(CHART_BYTES, result.containing(), excerpts::number))
        .put("sizes", sizes())
        .put("thresholds", thresholds());
    addItems(data);
  }

  private JsonObject sizes() {
    return excerpts.of(
        CHART_BYTES,
        sql.selectFrom(SIZE_COUNTS)
            .where(SIZE_COUNTS.JOB.eq(result.job()), SIZE_COUNTS.ITEMSETS.gt(BigInteger.ZERO))
            .orderBy(SIZE_COUNTS.SIZE)
            .fetch(),
        size ->
            new JsonObject()
                .put("size", size.get(SIZE_COUNTS.SIZE))
                .put("itemsets", shortened(size.get(SIZE_COUNTS.ITEMSETS))));
  }

  private JsonObject thresholds() {
    return excerpts.of(
        CHART_BYTES,
        sql.selectFrom(THRESHOLDS)
            .where(THRESHOLDS.JOB.eq(result.job()))
            .orderBy(THRESHOLDS.MIN_COUNT)
            .fetch(),
        threshold ->
            new JsonObject()
                .put("minCount", threshold.get(THRESHOLDS.MIN_COUNT))
                .put("facets", threshold.get(THRESHOLDS.FACETS))
                .put("rows", threshold.get(THRESHOLDS.COMPRESSED_ROWS))
                .put("itemsets", shortened(threshold.get(THRESHOLDS.ITEMSETS))));
  }

  private void addItems(JsonObject data) {
    Condition ofJob = ITEMS.JOB.eq(result.job());
    List<Record> commonest =
        sql.selectFrom(ITEMS)
            .where(ofJob, ITEMS.COUNT.gt(0))
            .orderBy(ITEMS.COUNT.desc(), ITEMS.ITEM)
            .limit(CHARTED_ITEMS)
            .fetch();
    JsonObject items =
        excerpts.<Record>of(
            sql.fetchCount(ITEMS, ofJob),
            CHART_BYTES,
            List.of(commonest::stream),
            item ->
                new JsonObject()
                    .put("item", excerpts.number(item.get(ITEMS.ITEM)))
                    .put("count", item.get(ITEMS.COUNT)));
    data.put("items", items)
        .put("frequentItems", sql.fetchCount(ITEMS, ofJob.and(ITEMS.FREQUENT)))
        .put("together", pairCounts(commonest.stream().map(item -> item.get(ITEMS.ITEM)).toList()));
  }

  private List<List<Long>> pairCounts(List<String> items) {
    List<List<Long>> counts = new ArrayList<>();
    for (String rarer : items) {
      counts.add(
          items.subList(0, counts.size()).stream()
              .map(commoner -> questions.supportCount(List.of(commoner, rarer)))
              .toList());
    }
    return counts;
  }
}
