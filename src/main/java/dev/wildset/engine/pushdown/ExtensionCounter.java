package dev.wildset.engine.pushdown;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.List;
import java.util.Map;

/** Counts the one-item extensions of faces. Closing it drops the work tables that it has built. */
interface ExtensionCounter extends AutoCloseable {
  /** The share of one call to {@link #count} that the question takes. A total of 1 fills a call. */
  double cost(Question question);

  /**
   * Answers the questions, from any thread. No face is empty or repeated, and each has candidates.
   */
  Map<ItemSet, FrequentExtensions> count(List<Question> questions);

  @Override
  default void close() {}
}
