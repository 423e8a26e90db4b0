package dev.wildset.core.facets;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/** Extends many faces greedily at once, with one batch of questions for each step of them all. */
final class Lockstep {
  private ItemSet face;
  private ItemSet candidates;
  private int count;

  private Lockstep(Question question, int[] counts) {
    face = question.face();
    candidates = question.candidates();
    advance(counts);
  }

  /** See {@link Complex#extendToFacets}. */
  static List<Face> extend(Complex complex, List<Question> questions, List<int[]> counts) {
    List<Lockstep> all = new ArrayList<>();
    for (int i = 0; i < questions.size(); i++) {
      all.add(new Lockstep(questions.get(i), counts.get(i)));
    }
    for (List<Lockstep> open = growing(all); !open.isEmpty(); open = growing(open)) {
      List<int[]> answers =
          complex.countExtensions(
              open.stream().map(one -> new Question(one.face, one.candidates)).toList());
      for (int i = 0; i < open.size(); i++) {
        open.get(i).advance(answers.get(i));
      }
    }
    return all.stream().map(one -> new Face(one.face, one.count)).toList();
  }

  private static List<Lockstep> growing(List<Lockstep> faces) {
    return faces.stream().filter(one -> !one.candidates.isEmpty()).toList();
  }

  /** Adds the first candidate that fits, and all that lose no transaction; keeps the others. */
  private void advance(int[] counts) {
    int[] kept = new int[counts.length];
    int size = 0;
    int before = count;
    boolean shrunk = false;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0 && counts[i] == before) {
        face = face.with(candidates.get(i));
      } else if (counts[i] != Complex.NOT_A_FACE && !shrunk) {
        face = face.with(candidates.get(i));
        count = counts[i];
        shrunk = true;
      } else if (counts[i] != Complex.NOT_A_FACE) {
        kept[size++] = candidates.get(i);
      }
    }
    candidates = ItemSet.ofSorted(kept, 0, size);
  }
}
