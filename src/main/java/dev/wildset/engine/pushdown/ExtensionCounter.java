package dev.wildset.engine.pushdown;

import dev.wildset.core.facets.Complex.Question;
import java.util.List;

/** A way to count extensions of faces. It owns the work tables that it has built for that. */
interface ExtensionCounter extends AutoCloseable {
  /** How much of one call to {@link #count} the question takes up, where 1 fills it. */
  double cost(Question question);

  /** Answers the questions, from any thread. No face is empty, and each has candidates. */
  List<FrequentExtensions> count(List<Question> questions);

  @Override
  void close();
}
