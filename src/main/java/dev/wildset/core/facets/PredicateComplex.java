package dev.wildset.core.facets;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import java.util.List;
import java.util.function.Predicate;

/** A complex given by a test. Each answer costs one call, so batches of questions gain nothing. */
record PredicateComplex(int universe, Predicate<ItemSet> isFace) implements Complex {
  @Override
  public int count(ItemSet set) {
    return isFace.test(set) ? FacetSink.NO_COUNT : NOT_A_FACE;
  }

  @Override
  public List<Face> extendToFacets(List<Question> questions, List<int[]> counts) {
    return questions.stream().map(this::extendToFacet).toList();
  }

  private Face extendToFacet(Question question) {
    ItemSet face = question.face().with(question.candidates().get(0));
    for (int i = 1; i < question.candidates().size(); i++) {
      ItemSet larger = face.with(question.candidates().get(i));
      if (isFace.test(larger)) {
        face = larger;
      }
    }
    return new Face(face, FacetSink.NO_COUNT);
  }
}
