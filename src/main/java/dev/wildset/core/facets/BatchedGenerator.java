package dev.wildset.core.facets;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Fetchable;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.facets.generators.DepthFirstSearch;
import dev.wildset.core.facets.generators.Generator;
import dev.wildset.core.facets.generators.ProgressRange;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A generator that learns its candidates and its facet by asking a {@link Complex}. */
final class BatchedGenerator extends Generator {
  /** The candidates of the parent. Its branches share this set until they learn their own. */
  private final ItemSet parentCandidates;

  private final IntPredicate openItems;
  final ProgressRange range;
  private @Nullable Fetchable fetchable;
  private boolean visited;
  private boolean branched;

  private BatchedGenerator(ItemSet parentCandidates, IntPredicate openItems, ProgressRange range) {
    this.parentCandidates = parentCandidates;
    this.openItems = openItems;
    this.range = range;
  }

  static BatchedGenerator first(Complex complex, ItemSet face, int count) {
    ItemSet items = ItemSet.range(face.size() < complex.maxSize() ? complex.universe() : 0);
    BatchedGenerator first = new BatchedGenerator(items, item -> true, ProgressRange.WHOLE);
    first.setFace(face, count);
    return first;
  }

  boolean needsQuestions() {
    return !visited && fetchable == null;
  }

  int[] candidateCounts() {
    return counts;
  }

  boolean isVisited() {
    return visited;
  }

  /** The number of candidates in the {@link #question}. */
  int questionSize() {
    return parentCandidates.size() - parentCandidates.intersectionSize(faceItems());
  }

  Question question() {
    return new Question(faceItems(), parentCandidates.minus(faceItems()));
  }

  /** The question again, with only the candidates that were found to extend the face. */
  Question narrowedQuestion() {
    return new Question(faceItems(), ItemSet.ofSorted(items, 0, candidates));
  }

  void learnCandidates(ItemSet asked, int[] answers) {
    reserve((int) Arrays.stream(answers).filter(answer -> answer != Complex.NOT_A_FACE).count());
    for (int i = 0; i < answers.length; i++) {
      if (answers[i] != Complex.NOT_A_FACE) {
        items[candidates] = asked.get(i);
        counts[candidates++] = answers[i];
      }
    }
    open(openItems);
  }

  /**
   * Whether the facet must be asked for, once the candidates are known. It need not be if the face
   * is a facet itself, or if the complex can supply its transactions.
   */
  boolean needsExtensionBy(Complex complex) {
    if (candidates == 0) {
      learnFacet(new Face(faceItems(), count));
    } else {
      long occurrences = Arrays.stream(counts, 0, candidates).asLongStream().sum();
      fetchable = complex.project(narrowedQuestion(), count, occurrences).orElse(null);
    }
    return needsQuestions();
  }

  void learnFacet(Face facet) {
    for (int position = 0; position < candidates; position++) {
      inFacet[position] = facet.items().contains(items[position]) ? 1 : 0;
    }
    facetCount = facet.count();
    branchOutsideFacet();
    visited = true;
  }

  /** Returns the branches on the first call after the facet is known, and otherwise none. */
  List<BatchedGenerator> takeBranches(int maxSize) {
    if (!visited || branched) {
      return List.of();
    }
    branched = true;
    ItemSet ownCandidates = ItemSet.ofSorted(items, 0, candidates);
    List<BatchedGenerator> children = new ArrayList<>();
    for (int next = 0; next < branches; next++) {
      int branch = next;
      BatchedGenerator child =
          new BatchedGenerator(
              faceSize + 1 < maxSize ? ownCandidates : ItemSet.EMPTY,
              item -> openOrClosedIn(branch, ownCandidates.indexOf(item)) == OPEN,
              range.ofBranch(branch, branches));
      child.setFace(this, positionOf(branch));
      children.add(child);
    }
    return children;
  }

  /** The search in memory from this generator, or null if there are no transactions to fetch. */
  @Nullable DepthFirstSearch searchInMemory(int maxSize) {
    if (fetchable == null) {
      return null;
    }
    return DepthFirstSearch.from(
        fetchable.transactions(),
        fetchable.minCount(),
        maxSize,
        faceItems(),
        count,
        openItems,
        range);
  }

  private ItemSet faceItems() {
    return ItemSet.ofSorted(face, 0, faceSize);
  }
}
