package dev.wildset.core.complexes;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.util.Arrays;
import java.util.List;

/**
 * The sets that at least {@code minCount} transactions hold, for a search that asks in any order.
 */
public record FrequentSets(VerticalLayout transactions, int minCount) implements Complex {
  @Override
  public int universe() {
    return transactions.family().universe();
  }

  @Override
  public int count(ItemSet set) {
    return answer(transactions.count(set));
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    return questions.stream().map(this::countExtensions).toList();
  }

  private int[] countExtensions(Question question) {
    int[] counts = transactions.holders(question.face()).countEach(question.candidates());
    Arrays.setAll(counts, i -> answer(counts[i]));
    return counts;
  }

  private int answer(int count) {
    return count >= minCount ? count : NOT_A_FACE;
  }
}
