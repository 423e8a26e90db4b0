package dev.wildset.jobs.run;

import dev.wildset.core.Names;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.SearchTotals;
import dev.wildset.jobs.options.Extra;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes facets on to another sink. On the way it adds up the totals, remembers the largest facets,
 * and enforces {@code --max-facets}.
 */
final class CountingSink implements FacetSink {
  static final FacetSink DISCARD = (facet, count, rows) -> {};

  private final SearchTotals.Counter counter = new SearchTotals.Counter();
  private final RunLimits limits;
  private final FacetSink next;
  private SearchTotals elsewhere = SearchTotals.NONE;

  CountingSink(RunLimits limits, FacetSink next) {
    this.limits = limits;
    this.next = next;
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> rows) {
    limits.found(counter.facets() + 1);
    counter.accept(facet, count, rows);
    next.accept(facet, count, rows);
  }

  /** Counts facets that an engine has stored by itself. */
  void add(SearchTotals found) {
    elsewhere = elsewhere.plus(found);
  }

  SearchTotals totals() {
    return elsewhere.plus(counter.totals());
  }

  /** Completes the stored result. */
  void finish(ResultWriter writer, List<String> notes) {
    writer.finish(totals().sizeCounts(), notes.isEmpty() ? null : String.join(" ", notes));
  }

  ResultSummary summary(
      String job,
      ResultSummary.@Nullable Basis basis,
      List<String> names,
      Map<Extra, Long> extras,
      List<String> notes) {
    SearchTotals totals = totals();
    List<NamedItemset> named = new ArrayList<>();
    for (Face facet : totals.largest()) {
      Integer count = facet.count() == NO_COUNT ? null : facet.count();
      named.add(new NamedItemset(named(facet.items(), names), count));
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
        FindingsSummary.NONE,
        null);
  }

  /** The names of the items, in the order in which the views show them. */
  static List<String> named(ItemSet set, List<String> names) {
    return set.stream().mapToObj(names::get).sorted(Names.ORDER).toList();
  }
}
