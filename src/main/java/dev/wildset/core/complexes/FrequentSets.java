package dev.wildset.core.complexes;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.util.Arrays;
import java.util.List;

/** The complex of the sets that at least {@code minCount} transactions hold. */
public record FrequentSets(VerticalLayout transactions, int minCount) implements Complex {
  @Override
  public int universe() {
    return transactions.family().universe();
  }

  @Override
  public int count(ItemSet set) {
    return countIfFrequent(transactions.count(set));
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    return questions.stream().map(this::countExtensions).toList();
  }

  private int[] countExtensions(Question question) {
    int[] counts = transactions.holders(question.face()).countEach(question.candidates());
    Arrays.setAll(counts, i -> countIfFrequent(counts[i]));
    return counts;
  }

  private int countIfFrequent(int count) {
    return count >= minCount ? count : NOT_A_FACE;
  }
}
