package dev.wildset.core.sets;

import dev.wildset.core.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * The minimal sets that meet every edge of a hypergraph, by Murakami and Uno's MMCS.
 *
 * <p>A set grows by one item of an edge that it does not meet yet. It is given up as soon as one of
 * its items has no <em>critical</em> edge, which that item alone meets, since no superset can then
 * be minimal. Each transversal is reached once, and none is remembered.
 */
public final class Transversals {
  /** The edge to branch on is the best of this many. Comparing all costs more than it saves. */
  private static final int EDGES_TO_COMPARE = 32;

  private final VerticalLayout layout;

  /** Whether an edge is a member of the family, or else the complement of one. */
  private final boolean edgesAreMembers;

  private final BiConsumer<int[], BitSet> restrictCandidates;
  private final int[] chosen;
  private final Subfamily[] critical;

  /** The search stack. It can be as deep as there are edges, too deep for recursion. */
  private final Deque<Level> levels = new ArrayDeque<>();

  /**
   * The last edge that no item could meet, or -1. It is tried first until one can, which leads back
   * to the choice at fault without trying every combination of the choices made since.
   */
  private int deadEndEdge = -1;

  /** Whether no item has been accepted since the last level was opened. */
  private boolean isStuck;

  /** The critical edges that the item at a position had before a later item took some. */
  private record Undo(int position, Subfamily edges) {}

  private record Level(
      int edge, Subfamily unmet, BitSet candidates, BitSet untried, List<Undo> undos) {}

  private Transversals(
      SetFamily family, boolean edgesAreMembers, BiConsumer<int[], BitSet> restrictCandidates) {
    layout = new VerticalLayout(family);
    this.edgesAreMembers = edgesAreMembers;
    this.restrictCandidates = restrictCandidates;
    chosen = new int[Math.min(family.size(), family.universe())];
    critical = new Subfamily[chosen.length];
  }

  /** Streams the minimal transversals: the empty set if there is no edge, none if one is empty. */
  public static void minimal(SetFamily edges, Budget budget, Consumer<ItemSet> sink) {
    List<ItemSet> shortestFirst =
        Arrays.stream(Sieve.minimal(edges, budget))
            .mapToObj(edges::get)
            .sorted((a, b) -> a.size() - b.size())
            .toList();
    new Transversals(SetFamily.of(edges.universe(), shortestFirst), true, (set, candidates) -> {})
        .search(budget, sink);
  }

  /**
   * Streams the minimal sets that lie inside no member of the family. They are the minimal
   * transversals of the members' complements, which are never built.
   *
   * @param extensions given a set and some other items, returns those that it may grow by; this
   *     confines the search to a hereditary family
   */
  public static void minimalOutside(
      SetFamily family, BinaryOperator<ItemSet> extensions, Budget budget, Consumer<ItemSet> sink) {
    BiConsumer<int[], BitSet> restrictCandidates =
        (set, candidates) -> {
          int[] offered = candidates.stream().toArray();
          ItemSet allowed =
              extensions.apply(ItemSet.of(set), ItemSet.ofSorted(offered, 0, offered.length));
          candidates.clear();
          allowed.stream().forEach(candidates::set);
        };
    new Transversals(family, false, restrictCandidates).search(budget, sink);
  }

  private void search(Budget budget, Consumer<ItemSet> sink) {
    if (layout.family().size() == 0) {
      sink.accept(ItemSet.EMPTY);
      return;
    }
    BitSet everyItem = new BitSet();
    everyItem.set(0, layout.family().universe());
    openLevel(layout.holders(ItemSet.EMPTY), everyItem, List.of());
    while (!levels.isEmpty()) {
      budget.check();
      Level level = levels.element();
      int item = level.untried().nextSetBit(0);
      if (item < 0) {
        deadEndEdge = isStuck ? level.edge() : deadEndEdge;
        isStuck = false;
        levels.pop().undos().forEach(undo -> critical[undo.position()] = undo.edges());
        continue;
      }
      level.untried().clear(item);
      int size = levels.size() - 1;
      if (staysMinimal(size, item)) {
        isStuck = false;
        deadEndEdge = level.edge() == deadEndEdge ? -1 : deadEndEdge;
        chosen[size] = item;
        assert !level.candidates().get(item) : "a branch could add its own item again";
        if (level.unmet().any(item, !edgesAreMembers)) {
          critical[size] = level.unmet().select(item, edgesAreMembers);
          BitSet candidates = (BitSet) level.candidates().clone();
          openLevel(
              level.unmet().select(item, !edgesAreMembers),
              candidates,
              shrinkCriticalEdges(size, item));
        } else {
          sink.accept(ItemSet.of(Arrays.copyOf(chosen, size + 1)));
        }
        // Later branches may add this item, but this branch could not add theirs, so no set is
        // reached twice.
        level.candidates().set(item);
      }
    }
  }

  private void openLevel(Subfamily unmet, BitSet candidates, List<Undo> undos) {
    restrictCandidates.accept(Arrays.copyOf(chosen, levels.size()), candidates);
    assert Arrays.stream(critical, 0, levels.size()).allMatch(edges -> edges.size() > 0)
        : "every chosen item needs a critical edge";
    int edge =
        deadEndEdge >= 0 && unmet.contains(deadEndEdge)
            ? deadEndEdge
            : edgeWithFewCandidates(unmet, candidates);
    BitSet untried = itemsOf(edge);
    untried.and(candidates);
    candidates.andNot(untried);
    isStuck = true;
    levels.push(new Level(edge, unmet, candidates, untried, undos));
  }

  private boolean staysMinimal(int size, int item) {
    for (int position = 0; position < size; position++) {
      if (!critical[position].any(item, !edgesAreMembers)) {
        return false;
      }
    }
    return true;
  }

  private List<Undo> shrinkCriticalEdges(int size, int item) {
    List<Undo> undos = new ArrayList<>();
    for (int position = 0; position < size; position++) {
      if (critical[position].any(item, edgesAreMembers)) {
        undos.add(new Undo(position, critical[position]));
        critical[position] = critical[position].select(item, !edgesAreMembers);
      }
    }
    return undos;
  }

  private int edgeWithFewCandidates(Subfamily unmet, BitSet candidates) {
    SetFamily family = layout.family();
    int best = 0;
    long fewest = Long.MAX_VALUE;
    for (int edge : unmet.first(EDGES_TO_COMPARE)) {
      int held = 0;
      for (int at = family.start(edge); at < family.end(edge); at++) {
        held += candidates.get(family.itemAt(at)) ? 1 : 0;
      }
      if ((edgesAreMembers ? held : -held) < fewest) {
        fewest = edgesAreMembers ? held : -held;
        best = edge;
      }
    }
    return best;
  }

  private BitSet itemsOf(int edge) {
    SetFamily family = layout.family();
    BitSet items = new BitSet();
    family.get(edge).stream().forEach(items::set);
    if (!edgesAreMembers) {
      items.flip(0, family.universe());
    }
    return items;
  }
}
