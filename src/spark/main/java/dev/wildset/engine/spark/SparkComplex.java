package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.engine.projection.FrequentItems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The frequent sets among the first items. Each batch of questions is one job over all blocks. */
final class SparkComplex implements Complex {
  private final Cluster cluster;
  private final FrequentItems frequent;
  private final JavaRDD<VerticalLayout> layouts;

  /** The indexes of the blocks stay cached, as far as they fit, until the cluster is closed. */
  SparkComplex(Cluster cluster, SegmentBlocks blocks, FrequentItems frequent) {
    this.cluster = cluster;
    this.frequent = frequent;
    layouts =
        cluster.cache(
            blocks.withItems(frequent.universe()).map(VerticalLayout::new),
            StorageLevel.MEMORY_ONLY());
  }

  @Override
  public int universe() {
    return frequent.universe();
  }

  @Override
  public int count(ItemSet set) {
    return frequent.count(set, this);
  }

  @Override
  public List<int[]> countExtensions(List<Question> asked) {
    List<Question> questions = List.copyOf(asked);
    int length = questions.stream().mapToInt(question -> question.candidates().size()).sum();
    long[] sums =
        length == 0
            ? new long[0]
            : cluster.sum(layouts, length, (layout, sum) -> add(questions, layout, sum));
    List<int[]> answers = new ArrayList<>();
    int at = 0;
    for (Question question : questions) {
      int from = at;
      at += question.candidates().size();
      answers.add(
          Arrays.stream(sums, from, at)
              .mapToInt(sum -> sum >= frequent.minCount() ? (int) sum : NOT_A_FACE)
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
