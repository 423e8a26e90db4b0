package dev.wildset.store.catalog;

import static dev.wildset.store.generated.Tables.BUNDLES;

import dev.wildset.core.Names;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;

/** A bundle by the sorted names of its items, with the measures of the view {@code bundles}. */
public record NamedBundle(List<String> items, int count, double lift, double pValue) {
  /** The bundles of a job's current result, the best first. */
  public static List<NamedBundle> of(DSLContext sql, String job) {
    return sql.select(BUNDLES.ITEMS, BUNDLES.COUNT, BUNDLES.LIFT, BUNDLES.P_VALUE)
        .from(BUNDLES)
        .where(BUNDLES.JOB.eq(job))
        .orderBy(BUNDLES.RANK)
        .fetch(b -> new NamedBundle(List.of(b.value1()), b.value2(), b.value3(), b.value4()));
  }

  /** This bundle for people, with each item's label beside its name. */
  public NamedBundle labelled(Map<String, String> labels) {
    return new NamedBundle(Names.labelled(items, labels), count, lift, pValue);
  }
}
