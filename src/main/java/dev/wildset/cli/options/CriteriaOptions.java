package dev.wildset.cli.options;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNullElse;

import dev.wildset.query.Criteria;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which itemsets are meant. */
public final class CriteriaOptions {
  @Option(
      names = "--containing",
      paramLabel = "ITEM",
      description = "Only itemsets that hold this item. Repeatable.")
  private List<String> containing = new ArrayList<>();

  @Option(
      names = "--excluding",
      paramLabel = "ITEM",
      description = "Only itemsets that lack this item. Repeatable.")
  private List<String> excluding = new ArrayList<>();

  @Option(names = "--size", paramLabel = "K", description = "Only itemsets of K items.")
  private @Nullable Integer size;

  @Option(names = "--min-size", paramLabel = "K", description = "Only those of K items or more.")
  private @Nullable Integer minSize;

  @Option(names = "--max-size", paramLabel = "K", description = "Only those of K items or fewer.")
  private @Nullable Integer maxSize;

  public Criteria criteria() {
    if (size != null) {
      if (minSize != null || maxSize != null) {
        throw badInput("Give either --size, or --min-size and --max-size.");
      }
      return new Criteria(containing, excluding, size, size);
    }
    int least = requireNonNullElse(minSize, 0);
    int most = requireNonNullElse(maxSize, Integer.MAX_VALUE);
    if (least > most) {
      throw badInput(
          "--min-size %d is above --max-size %d, so nothing can match. Swap them.", least, most);
    }
    return new Criteria(containing, excluding, least, most);
  }
}
