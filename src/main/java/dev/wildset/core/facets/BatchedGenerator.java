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
  private final ProgressRange range;
  private @Nullable Fetchable fetchable;
  private boolean visited;
  private boolean branched;

  private BatchedGenerator(ItemSet parentCandidates, IntPredicate openItems, ProgressRange range) {
    this.parentCandidates = parentCandidates;
    this.openItems = openItems;
    this.range = range;
  }

  static BatchedGenerator first(Complex complex, ItemSet face, int count) {
    BatchedGenerator first =
        new BatchedGenerator(ItemSet.range(complex.universe()), item -> true, ProgressRange.WHOLE);
    first.setFace(face, count);
    return first;
  }

  ProgressRange range() {
    return range;
  }

  boolean needsQuestions() {
    return !visited && fetchable == null;
  }

  boolean hasCandidates() {
    return candidates > 0;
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
    int fitting = 0;
    for (int answer : answers) {
      fitting += answer == Complex.NOT_A_FACE ? 0 : 1;
    }
    reserve(fitting);
    for (int i = 0; i < answers.length; i++) {
      if (answers[i] != Complex.NOT_A_FACE) {
        items[candidates] = asked.get(i);
        counts[candidates++] = answers[i];
      }
    }
    open(openItems);
  }

  /** Asks the complex, once the candidates are known, whether it can supply the transactions. */
  boolean canFetchFrom(Complex complex) {
    long occurrences = Arrays.stream(counts, 0, candidates).asLongStream().sum();
    fetchable = complex.project(narrowedQuestion(), count, occurrences).orElse(null);
    return fetchable != null;
  }

  void learnFacet(Face facet) {
    for (int position = 0; position < candidates; position++) {
      inFacet[position] = facet.items().contains(items[position]) ? 1 : 0;
    }
    facetCount = facet.count();
    branchOutsideFacet();
    visited = true;
  }

  void learnIsFacet() {
    learnFacet(new Face(faceItems(), count));
  }

  /** Returns the branches on the first call after the facet is known, and otherwise none. */
  List<BatchedGenerator> takeBranches() {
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
              ownCandidates,
              item -> openOrClosedIn(branch, ownCandidates.indexOf(item)) == OPEN,
              range.ofBranch(branch, branches));
      child.setFace(this, positionOf(branch));
      children.add(child);
    }
    return children;
  }

  /** The search in memory from this generator, or null if there are no transactions to fetch. */
  @Nullable DepthFirstSearch searchInMemory() {
    Fetchable offer = fetchable;
    if (offer == null) {
      return null;
    }
    return DepthFirstSearch.from(
        offer.transactions(), offer.minCount(), faceItems(), count, openItems, range);
  }

  private ItemSet faceItems() {
    return ItemSet.ofSorted(face, 0, faceSize);
  }
}
