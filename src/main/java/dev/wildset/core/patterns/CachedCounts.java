package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.util.HashMap;
import java.util.Map;

/** The counts of itemsets, remembered because the same sides come up in many rules. */
final class CachedCounts {
  private static final int MAX_ENTRIES = 100_000;

  private final VerticalLayout layout;
  private final Map<ItemSet, Integer> counts = new HashMap<>();

  CachedCounts(VerticalLayout layout) {
    this.layout = layout;
  }

  int of(ItemSet set) {
    if (set.size() == 1) {
      return layout.count(set.get(0));
    }
    if (counts.size() == MAX_ENTRIES) {
      counts.clear();
    }
    return counts.computeIfAbsent(set, layout::count);
  }
}
