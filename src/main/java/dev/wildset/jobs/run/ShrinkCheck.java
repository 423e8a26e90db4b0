package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.failed;

import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/**
 * Keeps a refresh from replacing a good result by that of a source which is empty or half loaded.
 * Segments come and go in the ordinary course of things, so only their total is compared.
 */
final class ShrinkCheck {
  private ShrinkCheck() {}

  /** Throws if the output must not replace the current results, and warns if it looks suspect. */
  static void check(RunContext context, List<ResultSummary> current, Computation.Output output) {
    long before = transactions(current);
    long now = transactions(output.results());
    if (!output.hasItems() && !context.settings().isOn(Option.ALLOW_EMPTY).orElse(false)) {
      throw failed(
          "%s, so %s. Check the source, or add --allow-empty if this is meant.",
          now == 0 ? "The source is empty" : "No item is left in the source",
          current.isEmpty() ? "nothing was published" : "the last result stays");
    }
    long gone = before - now;
    if (gone <= 0) {
      return;
    }
    String shrunk =
        String.format(
            Locale.ROOT,
            "The source has shrunk from %,d to %,d transactions, by %d%%.",
            before,
            now,
            100 * gone / before);
    BigDecimal maxShare = context.settings().number(Option.MAX_SHRINK).orElse(null);
    if (output.hasItems()
        && maxShare != null
        && BigDecimal.valueOf(gone).compareTo(maxShare.multiply(BigDecimal.valueOf(before))) >= 0) {
      throw failed(
          "%s That reaches --max-shrink %s, so the last result stays. Check the source, or refresh"
              + " once with --max-shrink 100%% if this is meant.",
          shrunk, context.settings().get(Option.MAX_SHRINK).orElseThrow());
    } else if (gone > now) {
      context.limits().warn(shrunk + " Check that it was loaded in full.");
    }
  }

  private static long transactions(List<ResultSummary> results) {
    return results.stream().mapToLong(ResultSummary::transactions).sum();
  }
}
