package dev.wildset.report;

import static dev.wildset.store.generated.Tables.ITEMS;
import static dev.wildset.store.generated.Tables.PAIRS;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.wildset.core.Names;
import dev.wildset.core.findings.Fisher;
import dev.wildset.store.catalog.JobResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jooq.DSLContext;

/** Picks, in one pass over all frequent pairs, those that the page shows. */
final class PairScan {
  private static final int STRONGEST = 1000;
  private static final int PARTNERS = 8;

  /**
   * A pair with a lift above 1.
   *
   * @param extra how many more transactions hold it than chance would give
   * @param isClear whether chance is ruled out, allowing for the number of possible pairs
   */
  record Link(String item, String other, int count, double lift, double extra, boolean isClear) {}

  private static final Comparator<Link> BY_NAME =
      comparing(Link::item, Names.ORDER).thenComparing(Link::other, Names.ORDER);
  private static final Comparator<Link> CLEAR_FIRST = comparing(link -> !link.isClear());
  private static final Comparator<Link> BY_LIFT =
      CLEAR_FIRST.thenComparingDouble(link -> -link.lift()).thenComparing(BY_NAME);
  private static final Comparator<Link> BY_EXTRA =
      CLEAR_FIRST.thenComparingDouble(link -> -link.extra()).thenComparing(BY_NAME);

  private final Map<String, Integer> counts;
  private final Comparator<String> commonestFirst;
  private final NavigableSet<Link> byLift = new TreeSet<>(BY_LIFT);
  private final NavigableSet<Link> byExtra = new TreeSet<>(BY_EXTRA);
  private final NavigableSet<Link> inNetwork = new TreeSet<>(BY_LIFT);
  private final Map<String, NavigableSet<Link>> partners = new HashMap<>();
  private long frequent;
  private long clear;

  PairScan(DSLContext sql, JobResult result, Set<String> networkItems) {
    counts =
        sql.select(ITEMS.ITEM, ITEMS.COUNT)
            .from(ITEMS)
            .where(ITEMS.JOB.eq(result.job()).and(ITEMS.FREQUENT))
            .fetchMap(ITEMS.ITEM, ITEMS.COUNT);
    commonestFirst = comparingDouble((String item) -> -count(item)).thenComparing(Names.ORDER);
    double items = sql.fetchCount(ITEMS, ITEMS.JOB.eq(result.job()));
    double clearUpTo = Fisher.significanceLevel(items * (items - 1) / 2);
    double transactions = requireNonNullElse(result.transactions(), 0);
    try (var pairs =
        sql.select(PAIRS.ITEM, PAIRS.OTHER, PAIRS.COUNT, PAIRS.P_VALUE)
            .from(PAIRS)
            .where(PAIRS.JOB.eq(result.job()))
            .fetchSize(1000)
            .fetchLazy()) {
      for (var pair : pairs) {
        int count = pair.value3();
        double expected = (double) count(pair.value1()) * count(pair.value2()) / transactions;
        boolean isClear = pair.value4() <= clearUpTo;
        add(
            new Link(
                pair.value1(), pair.value2(), count, count / expected, count - expected, isClear),
            networkItems);
      }
    }
  }

  long frequent() {
    return frequent;
  }

  long clear() {
    return clear;
  }

  /** The transactions that hold a frequent item. */
  int count(String item) {
    return requireNonNull(counts.get(item));
  }

  /**
   * Two rankings: by lift, and by extra transactions. Pairs that chance can explain are listed only
   * if there are no others.
   */
  List<List<Link>> strongest() {
    return List.of(clearIfAny(byLift), clearIfAny(byExtra));
  }

  List<Link> network() {
    return clearIfAny(inNetwork);
  }

  /** The best partners of each item that has one, the commonest item first. */
  List<List<Link>> partners() {
    List<List<Link>> all = new ArrayList<>();
    partners.values().forEach(best -> all.add(List.copyOf(best)));
    all.sort(comparing(best -> best.get(0).item(), commonestFirst));
    return all;
  }

  /** The view has each pair both ways round. The way from the rarer item stands for the pair. */
  private void add(Link link, Set<String> networkItems) {
    boolean fromRarer = commonestFirst.compare(link.item(), link.other()) > 0;
    frequent += fromRarer ? 1 : 0;
    if (link.extra() <= 0) {
      return;
    }
    keep(link, partners.computeIfAbsent(link.item(), item -> new TreeSet<>(BY_EXTRA)), PARTNERS);
    if (fromRarer) {
      clear += link.isClear() ? 1 : 0;
      keep(link, byLift, STRONGEST);
      keep(link, byExtra, STRONGEST);
      if (networkItems.contains(link.item()) && networkItems.contains(link.other())) {
        inNetwork.add(link);
      }
    }
  }

  private static void keep(Link link, NavigableSet<Link> best, int most) {
    best.add(link);
    if (best.size() > most) {
      best.pollLast();
    }
  }

  private List<Link> clearIfAny(NavigableSet<Link> links) {
    return links.stream().filter(link -> link.isClear() || clear == 0).toList();
  }
}
