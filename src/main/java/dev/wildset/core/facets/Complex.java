package dev.wildset.core.facets;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.WeightedTransactions;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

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

  /** A face, and some items outside it that might be added. */
  record Question(ItemSet face, ItemSet candidates) implements Serializable {}

  /** A face and its {@link #count}. */
  record Face(ItemSet items, int count) implements Serializable {}

  /** Transactions that can be fetched, and the count that makes a set of their items a face. */
  record Fetchable(Supplier<WeightedTransactions> transactions, int minCount) {}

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

  /**
   * Extends each face greedily: by each of its candidates in ascending order that leaves it a face.
   * Every question has a candidate, and the first is known to fit.
   *
   * @param counts for each question, what {@link #countExtensions} answered
   */
  default List<Face> extendToFacets(List<Question> questions, List<int[]> counts) {
    return GreedyExtension.extend(this, questions, counts);
  }

  /**
   * Offers the transactions that hold the question's face, cut down to its candidates, if they
   * would fit in memory. All faces above that one are then found without further questions. The
   * offer must be cheap; the transactions are fetched later, when the search reaches the face.
   *
   * @param count the {@link #count} of the face, which the weights must add up to
   * @param occurrences the sum of the counts of its extensions: the items that would be fetched
   */
  default Optional<Fetchable> project(Question question, int count, long occurrences) {
    return Optional.empty();
  }

  /** A number of items that no face exceeds. The search asks about no larger set. */
  default int maxSize() {
    return Scope.ANY_SIZE;
  }

  /** The complex of those faces that have at most this many items. */
  default Complex upTo(int size) {
    return size < maxSize() ? new BoundedComplex(this, size) : this;
  }

  /** The complex of the sets that pass a hereditary test. */
  static Complex of(int universe, Predicate<ItemSet> isFace) {
    return new PredicateComplex(universe, isFace);
  }
}
