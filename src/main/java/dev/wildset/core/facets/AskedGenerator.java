package dev.wildset.core.facets;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Fetchable;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A generator whose candidates and facet are learnt from a {@link Complex}. */
final class AskedGenerator extends Generator {
  /** The parent's candidates. All its branches share them until they are asked about. */
  private final ItemSet pool;

  private final IntPredicate openItems;
  private final Share share;
  private @Nullable Fetchable projection;
  private boolean visited;
  private boolean branched;

  private AskedGenerator(ItemSet pool, IntPredicate openItems, Share share) {
    this.pool = pool;
    this.openItems = openItems;
    this.share = share;
  }

  static AskedGenerator first(Complex complex, ItemSet face, int count) {
    AskedGenerator first =
        new AskedGenerator(ItemSet.range(complex.universe()), item -> true, Share.WHOLE);
    first.setFace(face, count);
    return first;
  }

  Share share() {
    return share;
  }

  boolean needsQuestions() {
    return !visited && projection == null;
  }

  boolean isVisited() {
    return visited;
  }

  /** The number of candidates in the {@link #question}. */
  int offered() {
    return pool.size() - pool.intersectionSize(faceItems());
  }

  Question question() {
    return new Question(faceItems(), pool.minus(faceItems()));
  }

  /** The question with only the candidates that fit. */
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

  /** Whether the complex offers the transactions, which must be asked once candidates are known. */
  boolean tryProjection(Complex complex) {
    long occurrences = Arrays.stream(counts, 0, candidates).asLongStream().sum();
    projection = complex.project(narrowedQuestion(), count, occurrences).orElse(null);
    return projection != null;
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

  /** The branches, the first time that they are asked for after the visit; otherwise none. */
  List<AskedGenerator> takeBranches() {
    if (!visited || branched) {
      return List.of();
    }
    branched = true;
    ItemSet own = ItemSet.ofSorted(items, 0, candidates);
    List<AskedGenerator> children = new ArrayList<>();
    for (int next = 0; next < branches; next++) {
      int branch = next;
      AskedGenerator child =
          new AskedGenerator(
              own,
              item -> turnIn(branch, own.indexOf(item)) == OPEN,
              share.ofBranch(branch, branches));
      child.setFace(this, positionOf(branch));
      children.add(child);
    }
    return children;
  }

  /** The search from here in memory, if the complex has offered the transactions. */
  @Nullable Walk walk() {
    Fetchable offer = projection;
    if (offer == null) {
      return null;
    }
    return Walk.from(
        (branch, workspace) ->
            workspace
                .projector()
                .first(offer.transactions().get(), offer.minCount(), faceItems(), count, openItems),
        share);
  }

  private ItemSet faceItems() {
    return ItemSet.ofSorted(face, 0, faceSize);
  }
}
