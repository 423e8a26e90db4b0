package dev.wildset.core.stepwise;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetTrie;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The generators of a set filter. None holds another; those not yet extended are waiting. */
final class GeneratorPool {
  private final SetTrie<Generator> index = new SetTrie<>();

  /** May still list removed generators, which {@link #next} skips. */
  private final List<Generator> waiting = new ArrayList<>();

  private int waitingCount;

  /** A generator and the items that may extend it. Its siblings share the same candidate set. */
  static final class Generator {
    final ItemSet set;
    final ItemSet candidates;
    private boolean isWaiting = true;

    private Generator(ItemSet set, ItemSet candidates) {
      this.set = set;
      this.candidates = candidates;
    }
  }

  /** Adds a set that neither holds a generator nor lies inside one. */
  void add(ItemSet set, ItemSet candidates) {
    assert index.anyInside(set) == null : "generators must be minimal";
    Generator generator = new Generator(set, candidates);
    index.put(set, generator);
    waiting.add(generator);
    waitingCount++;
  }

  /** Extends a removed generator by each item, and adds the results that hold no generator. */
  void addMinimalExtensions(ItemSet removed, ItemSet items, ItemSet candidates) {
    // The lowest item goes last, because the ordered search extends the newest generator first.
    for (int i = items.size() - 1; i >= 0; i--) {
      ItemSet extended = removed.with(items.get(i));
      if (index.anyInside(extended) == null) {
        add(extended, candidates);
      }
    }
  }

  /** Restores the order of {@link SearchChoices#ORDERED}, which takes from the end of the list. */
  void sortForOrderedSearch() {
    waiting.sort(Comparator.comparingInt(one -> -one.set.stream().max().orElse(0)));
  }

  int waitingCount() {
    return waitingCount;
  }

  boolean hasNext() {
    return waitingCount > 0;
  }

  /** Picks a waiting generator to extend. It stays a generator until it is removed. */
  Generator next(SearchChoices choices) {
    while (true) {
      Collections.swap(waiting, choices.generator(waiting.size()), waiting.size() - 1);
      Generator chosen = waiting.remove(waiting.size() - 1);
      if (stopWaiting(chosen)) {
        return chosen;
      }
    }
  }

  List<Generator> removeInside(ItemSet set) {
    List<Generator> removed = index.removeInside(set);
    removed.forEach(this::stopWaiting);
    if (waiting.size() > 2 * waitingCount + 64) {
      waiting.removeIf(generator -> !generator.isWaiting);
    }
    return removed;
  }

  /** The waiting generators, in lexicographic order. */
  List<ItemSet> waiting() {
    return waiting.stream().filter(one -> one.isWaiting).map(one -> one.set).sorted().toList();
  }

  private boolean stopWaiting(Generator generator) {
    boolean wasWaiting = generator.isWaiting;
    generator.isWaiting = false;
    waitingCount -= wasWaiting ? 1 : 0;
    return wasWaiting;
  }
}
