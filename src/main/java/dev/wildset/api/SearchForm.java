package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.stepwise.KnownFacets;
import dev.wildset.core.stepwise.KnownFacets.Flaw;
import java.util.List;
import java.util.Set;

/**
 * How a user sees the faces of a search: as they are, or in the dual form as their complements. The
 * complements of a set filter's members are a complex, and those of its minimal members the facets.
 */
record SearchForm<T>(Universe<T> universe, boolean isDual) {
  /** Converts a set of the search to the user's set, or the other way round. */
  ItemSet complementIfDual(ItemSet set) {
    return isDual ? ItemSet.range(universe.size()).minus(set) : set;
  }

  Set<T> toUserSet(ItemSet face) {
    return universe.decode(complementIfDual(face));
  }

  RuntimeException notHereditary(ItemSet face, ItemSet nonFace) {
    if (face.equals(nonFace)) {
      return badInput(
          "The test both passes and fails %s. It must always give the same answer.",
          toUserSet(face));
    }
    return badInput(
        "The test is not %1$s: %2$s passes, but its %3$s %4$s fails. Every %3$s of a set that"
            + " passes must pass.",
        isDual ? "that of a set filter" : "hereditary",
        toUserSet(face),
        isDual ? "superset" : "subset",
        toUserSet(nonFace));
  }

  KnownFacets asFacets(List<ItemSet> known) {
    return new KnownFacets(
        known.stream().map(this::complementIfDual).toList(),
        (index, flaw, item) ->
            badInput(
                "The known set %s is not a %s, because %s. Known sets must come from the same"
                    + " test.",
                universe.decode(known.get(index)),
                isDual ? "minimal member" : "facet",
                flaw == Flaw.NOT_A_FACE
                    ? "it fails the test"
                    : (isDual ? "it still passes without " : "it still passes with ")
                        + universe.element(item)));
  }
}
