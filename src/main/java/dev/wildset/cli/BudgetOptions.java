package dev.wildset.cli;

import dev.wildset.jobs.options.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how much a run may take. */
final class BudgetOptions {
  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private @Nullable String threads;

  @Option(
      names = "--max-seconds",
      paramLabel = "N",
      description = "Stops with exit code 3 after this long, and keeps the last result.")
  private @Nullable String maxSeconds;

  @Option(
      names = "--max-facets",
      paramLabel = "N",
      description = "Stops likewise when one result has more facets than this.")
  private @Nullable String maxFacets;

  Settings.Builder addTo(Settings.Builder settings) {
    return settings
        .set(dev.wildset.options.Option.THREADS, threads)
        .set(dev.wildset.options.Option.MAX_SECONDS, maxSeconds)
        .set(dev.wildset.options.Option.MAX_FACETS, maxFacets);
  }
}
