package dev.wildset.jobs.run;

import dev.wildset.core.Names;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.jobs.options.Extra;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes facets on to another sink. On the way it adds up the totals, remembers the largest facets,
 * and enforces {@code --max-facets}.
 */
final class CountingSink implements FacetSink {
  static final FacetSink DISCARD = (facet, count, rows) -> {};

  private static final int LARGEST_KEPT = 5;

  private final Totals totals = new Totals();
  private final List<Entry> largest = new ArrayList<>();
  private final RunLimits limits;
  private final FacetSink next;

  private record Entry(ItemSet facet, int count, long rank) {}

  CountingSink(RunLimits limits, FacetSink next) {
    this.limits = limits;
    this.next = next;
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> rows) {
    limits.found(totals.facets() + 1);
    totals.accept(facet, count, rows);
    // Facets are ranked by size, and then by count.
    long rank = (long) facet.size() << 32 | Math.max(count, 0);
    if (largest.size() < LARGEST_KEPT || rank > largest.get(LARGEST_KEPT - 1).rank()) {
      largest.add(new Entry(facet, count, rank));
      largest.sort(Comparator.comparingLong(Entry::rank).reversed());
      largest.subList(Math.min(LARGEST_KEPT, largest.size()), largest.size()).clear();
    }
    next.accept(facet, count, rows);
  }

  Totals totals() {
    return totals;
  }

  /** Completes the stored result. */
  void finish(ResultWriter writer, List<String> notes) {
    writer.finish(totals.sizeCounts(), notes.isEmpty() ? null : String.join(" ", notes));
  }

  ResultSummary summary(
      String job,
      ResultSummary.@Nullable Basis basis,
      List<String> names,
      Map<Extra, Long> extras,
      List<String> notes) {
    List<NamedItemset> named = new ArrayList<>();
    for (Entry entry : largest) {
      Integer count = entry.count() == NO_COUNT ? null : entry.count();
      named.add(new NamedItemset(named(entry.facet(), names), count));
    }
    return new ResultSummary(
        job,
        basis,
        totals.facets(),
        totals.rows(),
        totals.itemsets(),
        named,
        extras,
        notes,
        FindingsSummary.NONE);
  }

  /** The names of the items, in the order in which the views show them. */
  static List<String> named(ItemSet set, List<String> names) {
    return set.stream().mapToObj(names::get).sorted(Names.ORDER).toList();
  }
}
