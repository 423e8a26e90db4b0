package dev.wildset.core.facets;

import dev.wildset.core.sets.ItemSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The faces of another complex that have at most {@code maxSize} items. */
record BoundedComplex(Complex whole, int maxSize) implements Complex {
  @Override
  public int universe() {
    return whole.universe();
  }

  @Override
  public int count(ItemSet set) {
    return set.size() <= maxSize ? whole.count(set) : NOT_A_FACE;
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    Iterator<int[]> answers =
        whole.countExtensions(questions.stream().filter(this::hasRoom).toList()).iterator();
    return questions.stream()
        .map(question -> hasRoom(question) ? answers.next() : new int[question.candidates().size()])
        .toList();
  }

  @Override
  public Optional<Fetchable> project(Question question, int count, long occurrences) {
    return whole.project(question, count, occurrences);
  }

  private boolean hasRoom(Question question) {
    return question.face().size() < maxSize;
  }
}
