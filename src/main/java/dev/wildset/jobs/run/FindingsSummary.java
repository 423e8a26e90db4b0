package dev.wildset.jobs.run;

import dev.wildset.store.catalog.NamedBundle;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a summary says of a result's findings.
 *
 * @param bundles the best first; null if none were looked for
 * @param note whole sentences on what is missing, and why
 * @param warning whole sentences on what in the data distorts them
 */
public record FindingsSummary(
    @Nullable List<NamedBundle> bundles, @Nullable String note, @Nullable String warning) {
  /** No findings were looked for, or they have not been read. */
  public static final FindingsSummary NONE = new FindingsSummary(null, null, null);

  FindingsSummary labelled(Map<String, String> labels) {
    return bundles == null
        ? this
        : new FindingsSummary(
            bundles.stream().map(b -> b.labelled(labels)).toList(), note, warning);
  }
}
