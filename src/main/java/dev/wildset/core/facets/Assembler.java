package dev.wildset.core.facets;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.rows.FacetBits;
import dev.wildset.core.rows.FacetGenerators;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.RowSplitter;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers the generators of each facet, and passes the facet on with its rows when the last has
 * come. Only facets that are still expected again are remembered, unless it is told to hold back.
 */
final class Assembler {
  /** Facets are looked up in groups, so that the memory fetches a group's entries side by side. */
  private static final int LOOKAHEAD = 32;

  private final FacetSink sink;
  private final RowSplitter splitter;
  private final ExpectedFacets expected = new ExpectedFacets();
  private final List<Held> held = new ArrayList<>();
  private boolean holding;
  private long generators;

  private record Held(FacetGenerators generators, int count) {}

  /** Creates an assembler that passes nothing on until {@link #release}, if it is holding back. */
  Assembler(boolean holding, Budget budget, FacetSink sink) {
    this.holding = holding;
    this.sink = sink;
    splitter = new RowSplitter(budget);
  }

  /** Takes the visits of the next part in order. */
  void accept(Visits visits) {
    for (int at = 0, word = 0; at < visits.length; generators++) {
      if (generators % LOOKAHEAD == 0) {
        prefetch(visits, at);
      }
      int size = visits.facets[at];
      accept(visits, at, word);
      at += Visits.HEADER + size;
      word += FacetBits.wordsFor(size);
    }
  }

  boolean isHolding() {
    return holding;
  }

  /** The number of generators so far. */
  long generators() {
    return generators;
  }

  /** The number of facets that are held back or expected again. */
  int facetsInHand() {
    return held.size() + expected.size();
  }

  /** The facets that are held back. */
  List<Face> held() {
    return held.stream().map(one -> new Face(one.generators().facet(), one.count())).toList();
  }

  /** Passes on the facets that were held back, and from now on each as it comes. */
  void release() {
    holding = false;
    for (Held one : held) {
      sink.accept(one.generators().facet(), one.count(), splitter.rows(one.generators()));
    }
    held.clear();
  }

  /** Ends the search. */
  void finish() {
    if (expected.size() > 0) {
      throw badInput(
          "The search met a face with a subset that is not one. The test for faces must hold for"
              + " every subset of a set that passes it, and always give the same answer.");
    }
    release();
  }

  private void prefetch(Visits visits, int from) {
    for (int at = from, left = LOOKAHEAD; left > 0 && at < visits.length; left--) {
      expected.prefetch(visits.facets[at + 2]);
      at += Visits.HEADER + visits.facets[at];
    }
  }

  private void accept(Visits visits, int at, int word) {
    int from = at + Visits.HEADER;
    int to = from + visits.facets[at];
    int count = visits.facets[at + 1];
    int hash = visits.facets[at + 2];
    int slot = expected.find(hash, visits.facets, from, to);
    FacetGenerators known = expected.get(slot);
    boolean last = count != Visits.FOUND_AGAIN_LATER;
    if (known == null) {
      ItemSet facet = ItemSet.ofSorted(visits.facets, from, to);
      if (last && !holding) {
        sink.accept(facet, count, List.of(splitter.above(facet, visits.generators, word)));
        return;
      }
      known = new FacetGenerators(facet);
      if (!last) {
        expected.put(slot, hash, known);
      }
    } else if (last) {
      expected.remove(slot);
    }
    known.add(visits.generators, word);
    if (last && holding) {
      held.add(new Held(known, count));
    } else if (last) {
      sink.accept(known.facet(), count, splitter.rows(known));
    }
  }
}
