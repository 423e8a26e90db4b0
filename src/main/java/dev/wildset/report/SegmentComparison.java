package dev.wildset.report;

import static dev.wildset.store.generated.Tables.ITEMS;
import static dev.wildset.store.generated.Tables.JOBS;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static org.jooq.impl.DSL.min;
import static org.jooq.impl.DSL.sum;

import dev.wildset.core.Names;
import dev.wildset.core.findings.Fisher;
import dev.wildset.export.JsonObject;
import dev.wildset.store.catalog.NamedBundle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jooq.DSLContext;
import org.jooq.Record;

/** Sets each segment of a grouped job against all the others, in the form of {@code data.d.ts}. */
final class SegmentComparison {
  private static final int SEGMENT_BYTES = 3_000_000;
  private static final int HEAT_MAP_BYTES = 500_000;
  private static final int MAX_SEGMENTS = 500;
  private static final int FAVOURITES = 8;
  private static final int BUNDLES = 5;
  private static final int HEAT_MAP_SEGMENTS = 40;
  private static final int HEAT_MAP_ITEMS = 24;

  /** A favourite that is in fewer of its segment's transactions would give a nearly empty line. */
  private static final int HEAT_MAP_MIN_COUNT = 20;

  /**
   * An item in one segment and in all the others together.
   *
   * @param lead its share of the transactions here, less its share in the others
   */
  private record Contrast(String item, int count, long otherCount, double lead) {}

  private final DSLContext sql;
  private final String prefix;
  private final List<Record> segments;
  private final long transactions;
  private final Map<String, Long> totals = new HashMap<>();
  private final Excerpts excerpts;

  /** Reads the segments, the largest first. There are none if the job is not grouped. */
  SegmentComparison(DSLContext sql, String job) {
    this.sql = sql;
    prefix = job + "/";
    segments = new ArrayList<>(sql.selectFrom(JOBS).where(JOBS.JOB.startsWith(prefix)).fetch());
    segments.sort(
        comparing((Record segment) -> -segment.get(JOBS.TRANSACTIONS))
            .thenComparing(segment -> segment.get(JOBS.JOB), Names.ORDER));
    transactions = segments.stream().mapToLong(segment -> segment.get(JOBS.TRANSACTIONS)).sum();
    Map<String, String> labels = new HashMap<>();
    for (var item :
        sql.select(ITEMS.ITEM, sum(ITEMS.COUNT), min(ITEMS.LABEL))
            .from(ITEMS)
            .where(ITEMS.JOB.startsWith(prefix))
            .groupBy(ITEMS.ITEM)) {
      totals.put(item.value1(), item.value2().longValue());
      labels.compute(item.value1(), (name, none) -> item.value3());
    }
    excerpts = new Excerpts(labels);
  }

  boolean isEmpty() {
    return segments.isEmpty();
  }

  void addTo(JsonObject data) {
    List<Record> largest = segments.subList(0, Math.min(MAX_SEGMENTS, segments.size()));
    List<List<Contrast>> favourites = new ArrayList<>();
    JsonObject listed =
        excerpts.<Record>of(
            segments.size(),
            SEGMENT_BYTES,
            List.of(largest::stream),
            segment -> {
              favourites.add(favouritesOf(segment));
              return entry(segment, favourites.get(favourites.size() - 1));
            });
    data.put("finishedAt", segments.get(0).get(JOBS.FINISHED_AT))
        .put("source", Overview.shortened(segments.get(0).get(JOBS.SOURCE)))
        .put("transactions", transactions)
        .put("itemCount", totals.size())
        .put("segments", listed)
        .put("spread", excerpts.of(HEAT_MAP_BYTES, heatMapItems(favourites), this::spread));
    excerpts.addNamesTo(data);
  }

  /** The items whose share is highest above that in the other segments, and not by chance. */
  private List<Contrast> favouritesOf(Record segment) {
    long size = segment.get(JOBS.TRANSACTIONS);
    double clearUpTo = Fisher.significanceLevel((double) totals.size() * segments.size());
    return sql
        .select(ITEMS.ITEM, ITEMS.COUNT)
        .from(ITEMS)
        .where(ITEMS.JOB.eq(segment.get(JOBS.JOB)))
        .fetch(item -> contrast(item.value1(), item.value2(), size))
        .stream()
        .filter(c -> c.lead() > 0)
        .filter(c -> Fisher.pValue(c.count(), total(c.item()), size, transactions) <= clearUpTo)
        .sorted(
            comparingDouble((Contrast c) -> -c.lead()).thenComparing(Contrast::item, Names.ORDER))
        .limit(FAVOURITES)
        .toList();
  }

  private Contrast contrast(String item, int count, long size) {
    long otherCount = total(item) - count;
    double lead = size == transactions ? 0 : share(count, size) - otherShare(otherCount, size);
    return new Contrast(item, count, otherCount, lead);
  }

  private JsonObject entry(Record segment, List<Contrast> favourites) {
    String job = segment.get(JOBS.JOB);
    int size = segment.get(JOBS.TRANSACTIONS);
    List<NamedBundle> bundles = NamedBundle.of(sql, job);
    return new JsonObject()
        .put("name", job.substring(prefix.length()))
        .put("transactions", size)
        .put("minCount", segment.get(JOBS.MIN_COUNT))
        .put("findingsNote", segment.get(JOBS.FINDINGS_NOTE))
        .put(
            "bundles",
            bundles.stream().limit(BUNDLES).map(b -> FindingSections.bundle(b, excerpts)).toList())
        .put("favourites", favourites.stream().map(item -> favourite(item, size)).toList());
  }

  private JsonObject favourite(Contrast contrast, int size) {
    return new JsonObject()
        .put("items", List.of(excerpts.number(contrast.item())))
        .put("count", contrast.count())
        .put("share", (float) share(contrast.count(), size))
        .put("otherCount", contrast.otherCount())
        .put("otherShare", (float) otherShare(contrast.otherCount(), size));
  }

  /** Each segment's first favourite, then its second, and so on; the commonest fill the rest. */
  private List<String> heatMapItems(List<List<Contrast>> favourites) {
    Set<String> items = new LinkedHashSet<>();
    for (int rank = 0; rank < FAVOURITES; rank++) {
      for (List<Contrast> best :
          favourites.subList(0, Math.min(HEAT_MAP_SEGMENTS, favourites.size()))) {
        best.stream()
            .filter(contrast -> contrast.count() >= HEAT_MAP_MIN_COUNT)
            .skip(rank)
            .limit(1)
            .forEach(contrast -> items.add(contrast.item()));
      }
    }
    Comparator<String> commonestFirst = comparing((String item) -> -total(item));
    totals.keySet().stream()
        .sorted(commonestFirst.thenComparing(Names.ORDER))
        .limit(HEAT_MAP_ITEMS)
        .forEach(items::add);
    return items.stream().limit(HEAT_MAP_ITEMS).toList();
  }

  /** An item's count in each of the largest segments. */
  private JsonObject spread(String item) {
    List<String> jobs =
        segments.stream().limit(HEAT_MAP_SEGMENTS).map(segment -> segment.get(JOBS.JOB)).toList();
    Map<String, Integer> counts =
        sql.select(ITEMS.JOB, ITEMS.COUNT)
            .from(ITEMS)
            .where(ITEMS.JOB.in(jobs), ITEMS.ITEM.eq(item))
            .fetchMap(ITEMS.JOB, ITEMS.COUNT);
    return new JsonObject()
        .put("item", excerpts.number(item))
        .put("total", total(item))
        .put("counts", jobs.stream().map(job -> counts.getOrDefault(job, 0)).toList());
  }

  private long total(String item) {
    return requireNonNull(totals.get(item));
  }

  private double otherShare(long otherCount, long size) {
    return share(otherCount, transactions - size);
  }

  private static double share(long count, long size) {
    return (double) count / size;
  }
}
