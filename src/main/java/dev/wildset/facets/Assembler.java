package dev.wildset.facets;

import static dev.wildset.base.Failures.badInput;

import dev.wildset.base.Budget;
import dev.wildset.rows.FacetSink;
import dev.wildset.rows.NewFaces;
import dev.wildset.rows.Row;
import dev.wildset.sets.ItemSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the generators of each facet, and passes the facet on with its rows when the last has
 * come. Only facets that are still expected again are remembered.
 */
final class Assembler {
  private final Budget budget;
  private final FacetSink sink;

  /** A hash table that is searched with a slice of an array, for which a map would need a copy. */
  private @Nullable Waiting[] table = new Waiting[1 << 10];

  private int waiting;

  private static final class Waiting {
    final NewFaces faces;
    final int hash;
    @Nullable Waiting next;

    Waiting(NewFaces faces, int hash, @Nullable Waiting next) {
      this.faces = faces;
      this.hash = hash;
      this.next = next;
    }
  }

  Assembler(Budget budget, FacetSink sink) {
    this.budget = budget;
    this.sink = sink;
  }

  /** Takes the findings of the next part in order. */
  void accept(Findings findings) {
    for (int at = 0, word = 0; at < findings.length; ) {
      int size = findings.facets[at];
      accept(findings, at, word);
      at += Findings.HEADER + size;
      word += Findings.wordsFor(size);
    }
  }

  /** Ends the search. */
  void finish() {
    if (waiting > 0) {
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
    int slot = slotOf(hash);
    Waiting before = null;
    Waiting known = table[slot];
    while (known != null
        && (known.hash != hash || !known.faces.facet().equalsSorted(findings.facets, from, to))) {
      before = known;
      known = known.next;
    }
    if (count == Findings.FOUND_AGAIN_LATER) {
      NewFaces faces =
          known != null ? known.faces : remember(ItemSet.ofSorted(findings.facets, from, to), hash);
      faces.add(findings.generators, word);
      return;
    }
    ItemSet facet;
    List<Row> rows;
    if (known == null) {
      facet = ItemSet.ofSorted(findings.facets, from, to);
      rows = List.of(NewFaces.above(facet, findings.generators, word));
    } else {
      if (before == null) {
        table[slot] = known.next;
      } else {
        before.next = known.next;
      }
      waiting--;
      facet = known.faces.facet();
      known.faces.add(findings.generators, word);
      rows = known.faces.rows(budget);
    }
    sink.accept(facet, count, rows);
  }

  private NewFaces remember(ItemSet facet, int hash) {
    if (++waiting > table.length / 2) {
      grow();
    }
    NewFaces faces = new NewFaces(facet);
    table[slotOf(hash)] = new Waiting(faces, hash, table[slotOf(hash)]);
    return faces;
  }

  private void grow() {
    @Nullable Waiting[] old = table;
    table = new Waiting[4 * old.length];
    for (Waiting first : old) {
      for (Waiting one = first; one != null; one = one.next) {
        table[slotOf(one.hash)] = new Waiting(one.faces, one.hash, table[slotOf(one.hash)]);
      }
    }
  }

  private int slotOf(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(table.length) + 1);
  }
}
