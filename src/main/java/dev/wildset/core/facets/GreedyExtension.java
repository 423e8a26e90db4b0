package dev.wildset.core.facets;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/** A face that is being extended greedily. Many advance together, one batch of questions a step. */
final class GreedyExtension {
  private final int maxSize;
  private ItemSet face;
  private ItemSet candidates;
  private int count;

  private GreedyExtension(Question question, int[] counts, int maxSize) {
    this.maxSize = maxSize;
    face = question.face();
    candidates = question.candidates();
    advance(counts);
  }

  /** See {@link Complex#extendToFacets}. */
  static List<Face> extend(Complex complex, List<Question> questions, List<int[]> counts) {
    List<GreedyExtension> all = new ArrayList<>();
    for (int i = 0; i < questions.size(); i++) {
      all.add(new GreedyExtension(questions.get(i), counts.get(i), complex.maxSize()));
    }
    List<GreedyExtension> unfinished = new ArrayList<>(all);
    unfinished.removeIf(one -> one.candidates.isEmpty());
    while (!unfinished.isEmpty()) {
      List<int[]> answers =
          complex.countExtensions(
              unfinished.stream().map(one -> new Question(one.face, one.candidates)).toList());
      for (int i = 0; i < unfinished.size(); i++) {
        unfinished.get(i).advance(answers.get(i));
      }
      unfinished.removeIf(one -> one.candidates.isEmpty());
    }
    return all.stream().map(one -> new Face(one.face, one.count)).toList();
  }

  /** Adds each candidate that loses no transaction, and the first other one that fits. */
  private void advance(int[] counts) {
    int[] kept = new int[counts.length];
    int size = 0;
    // Where the size may run out, an item must not take the place of a lower one.
    int before = face.size() + counts.length <= maxSize ? count : 0;
    boolean addedOne = false;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0 && counts[i] == before) {
        face = face.with(candidates.get(i));
      } else if (counts[i] != Complex.NOT_A_FACE && !addedOne) {
        face = face.with(candidates.get(i));
        count = counts[i];
        addedOne = true;
      } else if (counts[i] != Complex.NOT_A_FACE) {
        kept[size++] = candidates.get(i);
      }
    }
    candidates = ItemSet.ofSorted(kept, 0, face.size() < maxSize ? size : 0);
  }
}
