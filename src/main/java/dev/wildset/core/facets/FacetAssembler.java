package dev.wildset.core.facets;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.rows.FacetBits;
import dev.wildset.core.rows.FacetGenerators;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.RowSplitter;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers the generators of each facet, and passes the facet on with its rows after the last one.
 * It remembers only the facets that are expected again, unless it is told to hold all back.
 */
final class FacetAssembler {
  /** This many facets are prefetched together, so that their cache misses overlap. */
  private static final int LOOKAHEAD = 32;

  private final FacetSink sink;
  private final RowSplitter splitter;
  private final ExpectedFacets expected = new ExpectedFacets();
  private final List<HeldFacet> held = new ArrayList<>();
  private boolean holding;
  private long generators;

  private record HeldFacet(FacetGenerators generators, int count) {}

  /** Creates an assembler that passes nothing on until {@link #release}, if it is holding back. */
  FacetAssembler(boolean holding, Budget budget, FacetSink sink) {
    this.holding = holding;
    this.sink = sink;
    splitter = new RowSplitter(budget);
  }

  /** Takes the facets of the next task. Tasks must come in the order of the search. */
  void accept(FacetBuffer found) {
    for (int at = 0, word = 0; at < found.length(); generators++) {
      if (generators % LOOKAHEAD == 0) {
        prefetch(found, at);
      }
      int size = found.size(at);
      accept(found, at, word);
      at += FacetBuffer.HEADER + size;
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
  int pendingFacets() {
    return held.size() + expected.size();
  }

  /** The facets that are held back. */
  List<Face> held() {
    return held.stream().map(one -> new Face(one.generators().facet(), one.count())).toList();
  }

  /** Passes on the facets that were held back, and from now on each as it comes. */
  void release() {
    holding = false;
    for (HeldFacet one : held) {
      sink.accept(one.generators().facet(), one.count(), splitter.rows(one.generators()));
    }
    held.clear();
  }

  /** Ends the search, and passes on whatever is still held back. */
  void finish() {
    if (expected.size() > 0) {
      throw badInput(
          "The search met a face with a subset that is not one. The test for faces must hold for"
              + " every subset of a set that passes it, and always give the same answer.");
    }
    release();
  }

  private void prefetch(FacetBuffer found, int from) {
    for (int at = from, left = LOOKAHEAD; left > 0 && at < found.length(); left--) {
      expected.prefetch(found.hash(at));
      at += FacetBuffer.HEADER + found.size(at);
    }
  }

  private void accept(FacetBuffer found, int at, int word) {
    int from = at + FacetBuffer.HEADER;
    int to = from + found.size(at);
    int count = found.count(at);
    int hash = found.hash(at);
    int slot = expected.find(hash, found.items(), from, to);
    FacetGenerators known = expected.get(slot);
    boolean last = count != FacetBuffer.FOUND_AGAIN_LATER;
    if (known == null) {
      ItemSet facet = ItemSet.ofSorted(found.items(), from, to);
      if (last && !holding) {
        sink.accept(facet, count, List.of(splitter.above(facet, found.generatorBits(), word)));
        return;
      }
      known = new FacetGenerators(facet);
      if (!last) {
        expected.put(slot, hash, known);
      }
    } else if (last) {
      expected.remove(slot);
    }
    known.add(found.generatorBits(), word);
    if (last && holding) {
      held.add(new HeldFacet(known, count));
    } else if (last) {
      sink.accept(known.facet(), count, splitter.rows(known));
    }
  }
}
