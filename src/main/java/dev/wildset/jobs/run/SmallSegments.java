package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.engine.Engine;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.jobs.options.Definition;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Deals with segments that have too few transactions to show anything. A source without segments
 * counts as one.
 */
final class SmallSegments {
  /** Up to this count, any one or two baskets make all their combinations frequent. */
  private static final int TRIVIAL_COUNT = 2;

  private static final int MAX_NAMED = 20;

  private final Definition definition;
  private final long minSize;
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> trivial = new ArrayList<>();
  private ResultSummary.@Nullable Basis largestTrivial;

  SmallSegments(Definition definition) {
    this.definition = definition;
    minSize = definition.settings().whole(Option.MIN_SEGMENT_SIZE).orElse(0L);
  }

  /** The segments that are large enough to be mined. */
  List<String> choose(Engine engine) {
    List<String> chosen = new ArrayList<>();
    engine.segments().forEach(name -> (engine.size(name) < minSize ? leftOut : chosen).add(name));
    if (chosen.isEmpty() && !leftOut.isEmpty()) {
      throw badInput(
          "--min-segment-size %d leaves no segment: the largest has %,d transactions. Lower it.",
          minSize, leftOut.stream().mapToInt(engine::size).max().orElseThrow());
    }
    return chosen;
  }

  /** Notes a segment whose threshold has come out trivial, unless the user gave that count. */
  void check(String segment, ResultSummary.Basis basis) {
    if (basis.minCount() <= TRIVIAL_COUNT
        && basis.transactions() > 0
        && !definition.settings().has(Option.MIN_COUNT)) {
      trivial.add(segment);
      if (largestTrivial == null || basis.transactions() > largestTrivial.transactions()) {
        largestTrivial = basis;
      }
    }
  }

  /** Adds the warnings about the segments that were left out, and about trivial thresholds. */
  ReadSummary warn(ReadSummary reading) {
    ReadSummary warned =
        reading.warnIf(
            !leftOut.isEmpty(),
            "Left out %s with fewer than %,d transactions, as --min-segment-size asks: %s.",
            counted(leftOut),
            minSize,
            named(leftOut));
    if (largestTrivial == null) {
      return warned;
    } else if (!definition.isGrouped()) {
      return warned.warn(
          "The threshold comes to a count of only %d, so combinations that occur by chance are"
              + " frequent too. Choose a higher one with --min-count.",
          largestTrivial.minCount());
    }
    return warned.warn(
        "The threshold comes to a count of only 1 or 2 in %s, so combinations that occur by chance"
            + " are frequent there: %s. Leave small segments out with --min-segment-size %d, or"
            + " set --min-count.",
        counted(trivial), named(trivial), largestTrivial.transactions() + 1L);
  }

  private static String counted(List<String> segments) {
    return segments.size() + (segments.size() == 1 ? " segment" : " segments");
  }

  private static String named(List<String> segments) {
    List<String> first = segments.stream().limit(MAX_NAMED).map(CharSlice::quote).toList();
    int more = segments.size() - first.size();
    return String.join(", ", first) + (more > 0 ? " and " + more + " more" : "");
  }
}
