package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Subfamily;
import dev.wildset.core.sets.VerticalLayout;

/**
 * Association rules, left side first. The right sides of X are the itemsets that are frequent among
 * X's own transactions, at the count that the confidence demands. So no table of itemsets is kept,
 * and no rule is missed because a shorter one is weak. This class enumerates the left sides.
 *
 * @param barred items that may not be on the left
 */
record RuleSearch(
    VerticalLayout layout,
    int minCount,
    RuleOptions options,
    Budget budget,
    ItemSet barred,
    RightSideSearch rightSides) {
  /**
   * The left sides that consist of the core and any optional items. All have the same transactions.
   *
   * @param count the transactions that hold the core
   */
  record LeftSides(ItemSet core, ItemSet optional, int count) {}

  /** Lists the rules with these on the left and right, and the other items on either side. */
  void search(ItemSet lhs, ItemSet rhs, ItemSet containing) {
    if (lhs.intersectionSize(rhs) == 0
        && layout.count(containing.union(lhs).union(rhs)) >= minCount) {
      assignSides(containing.minus(lhs).minus(rhs), lhs, rhs);
    }
  }

  private void assignSides(ItemSet unassigned, ItemSet lhs, ItemSet rhs) {
    if (rhs.size() > options.maxRhs()
        || lhs.intersectionSize(barred) > 0
        || lhs.size() + rhs.size() + unassigned.size() > options.maxLength()) {
      return;
    }
    if (unassigned.isEmpty()) {
      int universe = layout.family().universe();
      Subfamily holders = layout.holders(lhs);
      ItemSet both = lhs.union(rhs);
      LeftSides left = new LeftSides(lhs, ItemSet.EMPTY, holders.size());
      ItemSet others = ItemSet.range(universe).minus(both);
      visit(
          left, holders, RuleCandidates.of(rhs, layout.holders(both), others, minCount), universe);
    } else {
      int item = unassigned.get(0);
      assignSides(unassigned.without(item), lhs.with(item), rhs);
      assignSides(unassigned.without(item), lhs, rhs.with(item));
    }
  }

  /** Lists the rules of a left side, and of those that add items below {@code bound} to it. */
  private void visit(LeftSides parent, Subfamily holders, RuleCandidates candidates, int bound) {
    budget.check();
    ItemSet core = parent.core();
    boolean minimal = options.needsMinimalLhs();
    if (minimal && !isMinimal(core, holders.size())) {
      return;
    }
    ItemSet open = candidates.items.filter(item -> item < bound && !barred.contains(item));
    ItemSet implied = open.filter(item -> candidates.isImplied(item) && !holders.any(item, false));
    // Minimal left sides have no optional items. But a left side is never empty.
    ItemSet optional = minimal ? ItemSet.EMPTY : parent.optional().union(implied);
    ItemSet branches = minimal && core.isEmpty() ? open : open.minus(implied);
    rightSides.list(new LeftSides(core, optional, holders.size()), candidates);
    if (core.size() + Math.max(1, candidates.rhs.size()) >= options.maxLength()) {
      return;
    }
    // Rare items go first. They imply the most, so an oversized request reaches the limit soonest.
    for (int i = branches.size() - 1; i >= 0; i--) {
      int item = branches.get(i);
      RuleCandidates narrowed = candidates.withLhsItem(item, minCount);
      Subfamily fewer = candidates.rhs.isEmpty() ? narrowed.holders : holders.holding(item);
      visit(new LeftSides(core.with(item), optional, fewer.size()), fewer, narrowed, item);
    }
  }

  private boolean isMinimal(ItemSet lhs, int count) {
    return lhs.size() < 2 || lhs.stream().allMatch(item -> layout.count(lhs.without(item)) > count);
  }
}
