package dev.wildset.report;

import static java.util.Objects.requireNonNullElse;

import dev.wildset.core.findings.Fisher;
import dev.wildset.error.WildsetException;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Comparison;
import dev.wildset.query.Difference;
import dev.wildset.report.PairScan.Link;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedBundle;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** What the page leads with: bundles, pairs and trends, in the form of {@code data.d.ts}. */
record FindingSections(Store store, DSLContext sql, JobResult result, Excerpts excerpts) {
  private static final int BUNDLE_BYTES = 150_000;
  private static final int PAIR_BYTES = 200_000;
  private static final int PARTNER_BYTES = 500_000;
  private static final int NETWORK_BYTES = 100_000;
  private static final int TREND_BYTES = 150_000;

  /** The network takes whole bundles until it has this many items. */
  private static final int NETWORK_ITEMS = 36;

  /** A comparison counts every frequent pair at once, so it is left out for larger results. */
  private static final int MAX_COMPARED_PAIRS = 200_000;

  /** A result without stored pairs is compared by the pairs inside each of its facets. */
  private static final int MAX_COMPARED_FACETS = 20_000;

  static JsonObject bundle(NamedBundle bundle, Excerpts excerpts) {
    return new JsonObject()
        .put("items", excerpts.numbers(bundle.items()))
        .put("count", bundle.count())
        .put("lift", (float) bundle.lift());
  }

  void addTo(JsonObject data, boolean hasEarlierResult) {
    List<NamedBundle> bundles = NamedBundle.of(sql, result.job());
    Set<String> networkItems = new HashSet<>();
    int networkBundles = 0;
    while (networkBundles < bundles.size() && networkItems.size() < NETWORK_ITEMS) {
      networkItems.addAll(bundles.get(networkBundles++).items());
    }
    PairScan pairs = new PairScan(sql, result, networkItems);
    List<Supplier<Stream<Link>>> rankings =
        pairs.strongest().stream().<Supplier<Stream<Link>>>map(best -> best::stream).toList();
    data.put("findingsNote", result.findingsNote())
        .put("bundles", excerpts.of(BUNDLE_BYTES, bundles, bundle -> bundle(bundle, excerpts)))
        .put("clearPairs", pairs.clear())
        .put("pairs", excerpts.of(pairs.frequent(), PAIR_BYTES, rankings, l -> pair(l, pairs)))
        .put("networkBundles", networkBundles)
        .put("links", excerpts.of(NETWORK_BYTES, pairs.network(), link -> pair(link, pairs)))
        .put("partners", excerpts.of(PARTNER_BYTES, pairs.partners(), l -> partners(l, pairs)))
        .put("trends", hasEarlierResult ? trends(pairs.frequent()) : null);
  }

  private JsonObject pair(Link link, PairScan pairs) {
    return new JsonObject()
        .put("items", excerpts.numbers(List.of(link.item(), link.other())))
        .put("count", link.count())
        .put("lift", (float) link.lift())
        .put("confidence", (float) link.count() / pairs.count(link.item()));
  }

  private JsonObject partners(List<Link> best, PairScan pairs) {
    String item = best.get(0).item();
    return new JsonObject()
        .put("item", excerpts.number(item))
        .put("count", pairs.count(item))
        .put("partners", best.stream().map(this::partner).toList());
  }

  private JsonObject partner(Link link) {
    return new JsonObject()
        .put("item", excerpts.number(link.other()))
        .put("count", link.count())
        .put("lift", (float) link.lift())
        .put("clear", link.isClear());
  }

  /** What rose and fell since the previous result, or else why that is not shown. */
  private @Nullable Object trends(long pairs) {
    if (result.transactions() == null) {
      return null;
    } else if (pairs > MAX_COMPARED_PAIRS
        || (pairs == 0 && result.facets() > MAX_COMPARED_FACETS)) {
      return "The result is too large to be compared here. The command wildset compare does that.";
    }
    List<Difference> all;
    try {
      all = Comparison.withPrevious(store, sql, result.job());
    } catch (WildsetException e) {
      if (e.kind() != WildsetException.Kind.BAD_INPUT) {
        throw e;
      }
      return e.getMessage();
    }
    List<Difference> moved =
        all.stream().filter(row -> !Objects.equals(row.support(), row.otherSupport())).toList();
    List<Difference> clear =
        moved.stream().filter(row -> row.pValue() <= Fisher.significanceLevel(all.size())).toList();
    return excerpts
        .of(TREND_BYTES, clear.isEmpty() ? moved : clear, this::trend)
        .put("clear", !clear.isEmpty());
  }

  private JsonObject trend(Difference row) {
    return new JsonObject()
        .put("items", excerpts.numbers(row.items()))
        .put("count", row.count())
        .put("share", requireNonNullElse(row.support(), 0.0).floatValue())
        .put("otherCount", row.otherCount())
        .put("otherShare", requireNonNullElse(row.otherSupport(), 0.0).floatValue());
  }
}
