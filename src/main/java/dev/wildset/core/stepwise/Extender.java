package dev.wildset.core.stepwise;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks a complex which items can be added to a face. Every face holds the given items. */
final class Extender {
  final Complex complex;
  final ItemSet given;

  /** The addable items for the given set, and for the given set plus one item. */
  private final Map<ItemSet, ItemSet> cache = new HashMap<>();

  /** How often {@link #addable} has asked the complex. */
  long questions;

  Extender(Complex complex, ItemSet given) {
    this.complex = complex;
    this.given = given;
  }

  boolean isFace(ItemSet set) {
    return complex.count(set) != Complex.NOT_A_FACE;
  }

  /** The items outside the face with which it is still a face. */
  ItemSet addable(ItemSet face, ItemSet items) {
    questions++;
    ItemSet asked = items.minus(face);
    int[] counts = complex.countExtensions(List.of(new Question(face, asked))).get(0);
    return ItemSet.range(counts.length)
        .filter(i -> counts[i] != Complex.NOT_A_FACE)
        .map(asked::get);
  }

  /**
   * A superset of the items that can be added to a face: those that can be added to its highest
   * item. In sparse data these are a handful out of thousands.
   */
  ItemSet candidates(ItemSet face) {
    ItemSet all =
        cache.computeIfAbsent(given, set -> addable(set, ItemSet.range(complex.universe())));
    ItemSet rest = face.minus(given);
    return rest.isEmpty()
        ? all
        : cache.computeIfAbsent(given.with(rest.get(rest.size() - 1)), set -> addable(set, all));
  }
}
