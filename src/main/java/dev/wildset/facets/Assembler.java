package dev.wildset.facets;

import static dev.wildset.base.Failures.badInput;

import dev.wildset.base.Budget;
import dev.wildset.rows.Bits;
import dev.wildset.rows.Constraints;
import dev.wildset.rows.FacetSink;
import dev.wildset.rows.Splitter;
import dev.wildset.sets.ItemSet;
import java.util.List;

/**
 * Gathers the generators of each facet, and passes the facet on with its rows when the last has
 * come. Only facets that are still expected again are remembered.
 */
final class Assembler {
  private final FacetSink sink;
  private final Splitter splitter;
  private final ExpectedFacets expected = new ExpectedFacets();

  Assembler(Budget budget, FacetSink sink) {
    this.sink = sink;
    splitter = new Splitter(budget);
  }

  /** Takes the findings of the next part in order. */
  void accept(Findings findings) {
    for (int at = 0, word = 0; at < findings.length; ) {
      int size = findings.facets[at];
      accept(findings, at, word);
      at += Findings.HEADER + size;
      word += Bits.wordsFor(size);
    }
  }

  /** Ends the search. */
  void finish() {
    if (!expected.isEmpty()) {
      throw badInput(
          "The search met a face with a subset that is not one. The test for faces must hold for"
              + " every subset of a set that passes it, and always give the same answer.");
    }
  }

  private void accept(Findings findings, int at, int word) {
    int from = at + Findings.HEADER;
    int to = from + findings.facets[at];
    int count = findings.facets[at + 1];
    int hash = findings.facets[at + 2];
    int slot = expected.find(hash, findings.facets, from, to);
    Constraints known = expected.get(slot);
    if (known == null) {
      ItemSet facet = ItemSet.ofSorted(findings.facets, from, to);
      if (count != Findings.FOUND_AGAIN_LATER) {
        sink.accept(facet, count, List.of(splitter.above(facet, findings.generators, word)));
        return;
      }
      known = Constraints.noneNew(facet);
      expected.put(slot, hash, known);
    }
    known.addGenerator(findings.generators, word);
    if (count != Findings.FOUND_AGAIN_LATER) {
      expected.remove(slot);
      sink.accept(known.facet(), count, splitter.rows(known));
    }
  }
}
