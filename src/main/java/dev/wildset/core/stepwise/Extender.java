package dev.wildset.core.stepwise;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks a complex which items a face can take, among the faces that hold some given items. */
final class Extender {
  private final Complex complex;
  private final ItemSet given;

  /** For the given items alone, and for these and one more: the items that they can take. */
  private final Map<ItemSet, ItemSet> remembered = new HashMap<>();

  private long questions;

  Extender(Complex complex, ItemSet given) {
    this.complex = complex;
    this.given = given;
  }

  Complex complex() {
    return complex;
  }

  ItemSet given() {
    return given;
  }

  /** How often {@link #of} has asked the complex. */
  long questions() {
    return questions;
  }

  boolean isFace(ItemSet set) {
    return complex.count(set) != Complex.NOT_A_FACE;
  }

  /** Those of the items that are not in the face, and with which it stays a face. */
  ItemSet of(ItemSet face, ItemSet items) {
    questions++;
    ItemSet asked = items.minus(face);
    int[] counts = complex.countExtensions(List.of(new Question(face, asked))).get(0);
    int[] kept = new int[counts.length];
    int size = 0;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != Complex.NOT_A_FACE) {
        kept[size++] = asked.get(i);
      }
    }
    return ItemSet.ofSorted(kept, 0, size);
  }

  /**
   * A bound on the items that a face can take: those that go with its highest item. In sparse data
   * these are a handful out of thousands.
   */
  ItemSet candidates(ItemSet face) {
    ItemSet all =
        remembered.computeIfAbsent(given, set -> of(set, ItemSet.range(complex.universe())));
    ItemSet rest = face.minus(given);
    return rest.isEmpty()
        ? all
        : remembered.computeIfAbsent(given.with(rest.get(rest.size() - 1)), set -> of(set, all));
  }
}
