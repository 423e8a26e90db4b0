package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The frequent sets among the first items. Each batch of questions is one job over all blocks. */
final class SparkComplex implements Complex {
  private final Blocks blocks;
  private final int universe;
  private final int minCount;
  private final JavaRDD<VerticalLayout> layouts;

  /** The indexes of the blocks stay cached, as far as they fit, until the cluster is closed. */
  SparkComplex(Cluster cluster, Blocks blocks, int universe, int minCount) {
    this.blocks = blocks;
    this.universe = universe;
    this.minCount = minCount;
    layouts =
        cluster.cache(
            blocks.withItems(universe).map(VerticalLayout::new), StorageLevel.MEMORY_ONLY());
  }

  @Override
  public int universe() {
    return universe;
  }

  @Override
  public int count(ItemSet set) {
    if (set.isEmpty()) {
      return blocks.size() >= minCount ? blocks.size() : NOT_A_FACE;
    }
    int last = set.get(set.size() - 1);
    return last >= universe
        ? NOT_A_FACE
        : countExtensions(List.of(new Question(set.without(last), ItemSet.of(last)))).get(0)[0];
  }

  @Override
  public List<int[]> countExtensions(List<Question> asked) {
    List<Question> questions = List.copyOf(asked);
    int length = questions.stream().mapToInt(question -> question.candidates().size()).sum();
    long[] sums =
        length == 0
            ? new long[0]
            : blocks.sum(layouts, length, (layout, sum) -> add(questions, layout, sum));
    List<int[]> answers = new ArrayList<>();
    int at = 0;
    for (Question question : questions) {
      int from = at;
      at += question.candidates().size();
      answers.add(
          Arrays.stream(sums, from, at)
              .mapToInt(sum -> sum >= minCount ? (int) sum : NOT_A_FACE)
              .toArray());
    }
    return answers;
  }

  private static void add(List<Question> questions, VerticalLayout layout, long[] sums) {
    Budget budget = Cluster.taskBudget();
    int at = 0;
    for (Question question : questions) {
      budget.check();
      for (int count : layout.holders(question.face()).countEach(question.candidates())) {
        sums[at++] += count;
      }
    }
  }
}
