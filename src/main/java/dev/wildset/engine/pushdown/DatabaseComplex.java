package dev.wildset.engine.pushdown;

import dev.wildset.core.LruCache;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.projection.OffHeapComplex;
import dev.wildset.engine.projection.ProjectionLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The frequent itemsets of a segment, as a complex. It answers what it can from earlier answers,
 * and packs the other questions into a few statements of bounded cost.
 */
final class DatabaseComplex extends OffHeapComplex {
  private final WorkTables workTables;
  private final ExtensionCounter counter;
  private final @Nullable ProjectionLoader projections;

  /** Greedy extensions of different generators run into the same faces, so questions recur. */
  private final LruCache<ItemSet, FrequentExtensions> recentAnswers;

  /** The loader of projections is null if transactions must stay in the database. */
  DatabaseComplex(
      WorkTables workTables,
      FrequentItems items,
      ExtensionCounter counter,
      @Nullable ProjectionLoader projections) {
    super(items);
    this.workTables = workTables;
    this.counter = counter;
    this.projections = projections;
    recentAnswers =
        new LruCache<>(
            workTables.spareHeap() / (projections == null ? 6 : 24),
            (face, extensions) -> 80 + 4L * face.size() + extensions.bytes());
  }

  @Override
  protected List<int[]> countInTransactions(List<Question> questions) {
    int[][] answers = new int[questions.size()][];
    Map<ItemSet, ItemSet> unanswered = new LinkedHashMap<>();
    for (int i = 0; i < answers.length; i++) {
      ItemSet face = questions.get(i).face();
      ItemSet candidates = questions.get(i).candidates();
      FrequentExtensions earlier = recentAnswers.get(face);
      if (earlier != null && earlier.covers(candidates)) {
        answers[i] = earlier.countsOf(candidates);
      } else {
        unanswered.merge(face, candidates, ItemSet::union);
      }
    }
    Map<ItemSet, FrequentExtensions> counted = ask(unanswered);
    for (int i = 0; i < answers.length; i++) {
      FrequentExtensions extensions = counted.get(questions.get(i).face());
      if (answers[i] == null && extensions != null) {
        answers[i] = extensions.countsOf(questions.get(i).candidates());
      }
    }
    return Arrays.asList(answers);
  }

  @Override
  public Optional<Fetchable> project(Question question, int count, long occurrences) {
    return projections == null ? Optional.empty() : projections.offer(question, count, occurrences);
  }

  private Map<ItemSet, FrequentExtensions> ask(Map<ItemSet, ItemSet> candidatesByFace) {
    List<Question> all = new ArrayList<>();
    candidatesByFace.forEach((face, candidates) -> all.add(new Question(face, candidates)));
    double total = all.stream().mapToDouble(counter::cost).sum();
    // A pass of the StreamingCounter uses every connection by itself.
    double costPerStatement = projections == null ? total / workTables.statementsFor(total) : 1;
    List<List<Question>> statements = new ArrayList<>();
    double room = 0;
    for (Question question : all) {

      if (room <= 0) {
        statements.add(new ArrayList<>());
        room = costPerStatement;
      }
      statements.get(statements.size() - 1).add(question);
      room -= counter.cost(question);
    }
    Map<ItemSet, FrequentExtensions> counted = new ConcurrentHashMap<>();
    workTables.inParallel(statements.size(), i -> counted.putAll(counter.count(statements.get(i))));
    counted.forEach(recentAnswers::put);
    return counted;
  }
}
