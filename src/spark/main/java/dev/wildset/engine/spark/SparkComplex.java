package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.projection.OffHeapComplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The frequent sets among the first items. Each batch of questions is one job over all blocks. */
final class SparkComplex extends OffHeapComplex {
  private final Cluster cluster;
  private final JavaRDD<VerticalLayout> layouts;

  /** The indexes of the blocks stay cached, as far as they fit, until the cluster is closed. */
  SparkComplex(Cluster cluster, SegmentBlocks blocks, FrequentItems frequent) {
    super(frequent);
    this.cluster = cluster;
    layouts =
        cluster.cache(
            blocks.withItems(frequent.universe()).map(SparkComplex::index),
            StorageLevel.MEMORY_ONLY());
  }

  @Override
  protected List<int[]> countInTransactions(List<Question> asked) {
    List<Question> questions = List.copyOf(asked);
    int length = questions.stream().mapToInt(question -> question.candidates().size()).sum();
    long[] sums = cluster.sum(layouts, length, (layout, sum) -> add(questions, layout, sum));
    List<int[]> answers = new ArrayList<>();
    int at = 0;
    for (Question question : questions) {
      int from = at;
      at += question.candidates().size();
      answers.add(Arrays.stream(sums, from, at).mapToInt(Math::toIntExact).toArray());
    }
    return answers;
  }

  /** The bitmaps take no more room than the block, since a task may hold many indexes. */
  private static VerticalLayout index(SetFamily block) {
    return new VerticalLayout(
        block, (long) Integer.SIZE * block.occurrences() / (block.size() + 1));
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
