package dev.wildset.facets;

import dev.wildset.rows.FacetSink;
import dev.wildset.sets.ItemSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * A decidable simplicial complex: a family of sets, its faces, that holds every subset of a member,
 * and that can tell whether a given set is a member. The frequent itemsets are one.
 *
 * <p>The search asks many questions at once, so that a complex that lives in a database can answer
 * them in one statement.
 */
public interface Complex {
  /** The answer for a set that is not a face. */
  int NOT_A_FACE = 0;

  /** Asks, for each candidate, whether the face stays one when that candidate is added. */
  record Question(ItemSet face, ItemSet candidates) {}

  /** The number of items. The search is quickest when low numbers lie in many faces. */
  int universe();

  /**
   * {@link #NOT_A_FACE}, or else the number of transactions that hold the set, which is {@link
   * FacetSink#NO_COUNT} where there are no transactions.
   */
  int count(ItemSet set);

  /** For each question and each of its candidates, the {@link #count} of the extended face. */
  default List<int[]> countExtensions(List<Question> questions) {
    return questions.stream()
        .map(q -> q.candidates().stream().map(item -> count(q.face().with(item))).toArray())
        .toList();
  }

  /** The complex of the sets that pass a hereditary test. */
  static Complex of(int universe, Predicate<ItemSet> isFace) {
    return new Complex() {
      @Override
      public int universe() {
        return universe;
      }

      @Override
      public int count(ItemSet set) {
        return isFace.test(set) ? FacetSink.NO_COUNT : NOT_A_FACE;
      }
    };
  }
}
