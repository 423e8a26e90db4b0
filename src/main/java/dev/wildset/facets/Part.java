package dev.wildset.facets;

import java.util.List;

/**
 * A piece of the search, with all the data it needs. Parts share nothing that changes, so they can
 * run in any order and anywhere.
 */
interface Part {
  /** What a part found, and the parts that remain of it, whose findings follow in that order. */
  record Outcome(Findings findings, List<Part> rest) {}

  /** Searches for a few milliseconds, or one batch of questions. */
  Outcome search(Workspace workspace);

  /** The estimated fraction of the whole search that comes before this part. */
  double progress();
}
