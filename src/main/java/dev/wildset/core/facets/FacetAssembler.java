package dev.wildset.core.facets;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.generators.FacetBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Gathers the generators of each facet, and passes the facet on for its rows after the last one. It
 * remembers only the facets that are expected again, unless it is told to hold all back.
 */
final class FacetAssembler {
  private final RowStream rows;
  private final ExpectedFacets expected = new ExpectedFacets();
  private final FacetBuffer complete = new FacetBuffer();
  private final Queue<FacetBuffer> held = new ArrayDeque<>();
  private boolean holding;
  private long completeFacets;
  private long generators;

  /** Creates an assembler that passes nothing on until {@link #release}, if it is holding back. */
  FacetAssembler(boolean holding, RowStream rows) {
    this.holding = holding;
    this.rows = rows;
  }

  /** Takes the facets of the next task. Tasks must come in the order of the search. */
  void accept(FacetBuffer found) {
    generators += found.size();
    expected.addAll(found, complete);
    completeFacets += complete.size();
    if (holding) {
      held.add(complete.drain());
    } else {
      rows.add(complete.drain());
    }
  }

  boolean isHolding() {
    return holding;
  }

  /** The number of generators so far. */
  long generators() {
    return generators;
  }

  /** The number of facets so far, with those that are expected again. */
  long facets() {
    return completeFacets + expected.size();
  }

  /** The facets that are held back. */
  List<Face> held() {
    List<Face> faces = new ArrayList<>();
    for (FacetBuffer some : held) {
      for (int i = 0, entry = 0; i < some.size(); i++, entry = some.next(entry)) {
        faces.add(new Face(some.facet(entry), some.count(entry)));
      }
    }
    return faces;
  }

  /** Passes on the facets that were held back, and from now on each as it comes. */
  void release() {
    holding = false;
    while (!held.isEmpty()) {
      rows.add(held.remove());
    }
    rows.flush();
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
}
