package dev.wildset.engine.projection;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/**
 * The frequent itemsets of transactions that are not on the heap, as a complex. It answers what it
 * can from the counts of the items, and leaves the other questions to the engine.
 */
public abstract class OffHeapComplex implements Complex {
  private final FrequentItems frequent;

  protected OffHeapComplex(FrequentItems frequent) {
    this.frequent = frequent;
  }

  /**
   * As {@link #countExtensions}, but counts below the threshold may be left as they are. There is
   * at least one question, no face is empty, and each has candidates.
   */
  protected abstract List<int[]> countInTransactions(List<Question> questions);

  @Override
  public final int universe() {
    return frequent.universe();
  }

  @Override
  public final int count(ItemSet set) {
    if (set.isEmpty()) {
      return ifFrequent(frequent.transactions());
    }
    if (FrequentItems.rarest(set) >= universe()) {
      return NOT_A_FACE;
    }
    Question question = new Question(set.without(set.get(0)), ItemSet.of(set.get(0)));
    return countExtensions(List.of(question)).get(0)[0];
  }

  @Override
  public final List<int[]> countExtensions(List<Question> questions) {
    List<Question> asked = questions.stream().filter(OffHeapComplex::needsTransactions).toList();
    Iterator<int[]> counted =
        asked.isEmpty() ? Collections.emptyIterator() : countInTransactions(asked).iterator();
    List<int[]> answers = new ArrayList<>();
    for (Question question : questions) {
      int[] counts =
          needsTransactions(question)
              ? counted.next()
              : question.candidates().stream().map(frequent::count).toArray();
      Arrays.setAll(counts, at -> ifFrequent(counts[at]));
      answers.add(counts);
    }
    return answers;
  }

  private int ifFrequent(int count) {
    return count >= frequent.minCount() ? count : NOT_A_FACE;
  }

  private static boolean needsTransactions(Question question) {
    return !question.face().isEmpty() && !question.candidates().isEmpty();
  }
}
