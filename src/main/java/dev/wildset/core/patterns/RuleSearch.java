package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Subfamily;
import dev.wildset.core.sets.VerticalLayout;

/**
 * Association rules, left side first. The right sides of X are the itemsets that are frequent among
 * X's own transactions, at the count that the confidence demands. So no table of itemsets is kept,
 * and a weak rule never hides a strong one. This class walks the left sides.
 */
final class RuleSearch {
  private final VerticalLayout layout;
  private final int minCount;
  private final RuleOptions options;
  private final Budget budget;
  private final RightSides rightSides;

  /**
   * Left sides with the same transactions: the core with any of the optional items.
   *
   * @param count the transactions that hold the core
   */
  record Left(ItemSet core, ItemSet optional, int count) {}

  RuleSearch(
      VerticalLayout layout,
      int minCount,
      RuleOptions options,
      Budget budget,
      Listing<Rule> listing) {
    this.layout = layout;
    this.minCount = minCount;
    this.options = options;
    this.budget = budget;
    rightSides = new RightSides(layout, minCount, options, budget, listing);
  }

  /** Lists the rules that have each of these items on one side or the other. */
  void search(ItemSet containing) {
    ItemSet lhs = options.lhsContaining();
    ItemSet rhs = options.rhsContaining();
    if (layout.count(containing.union(lhs).union(rhs)) >= minCount) {
      place(containing.minus(lhs).minus(rhs), lhs, rhs);
    }
  }

  private void place(ItemSet unplaced, ItemSet lhs, ItemSet rhs) {
    if (rhs.size() > options.maxRhs()
        || lhs.size() + rhs.size() + unplaced.size() > options.maxLength()) {
      return;
    }
    if (unplaced.isEmpty()) {
      int universe = layout.family().universe();
      Subfamily holders = layout.holders(lhs);
      ItemSet both = lhs.union(rhs);
      Left left = new Left(lhs, ItemSet.EMPTY, holders.size());
      ItemSet others = ItemSet.range(universe).minus(both);
      visit(left, holders, Partners.of(rhs, layout.holders(both), others, minCount), universe);
    } else {
      int item = unplaced.get(0);
      place(unplaced.without(item), lhs.with(item), rhs);
      place(unplaced.without(item), lhs, rhs.with(item));
    }
  }

  /** Lists the rules of a left side, and of those that add items below {@code bound} to it. */
  private void visit(Left parent, Subfamily holders, Partners partners, int bound) {
    budget.check();
    ItemSet core = parent.core();
    if (options.basis() && !isMinimal(core, holders.size())) {
      return;
    }
    ItemSet open = partners.items().filter(item -> item < bound);
    ItemSet implied = open.filter(item -> partners.isImplied(item) && !holders.any(item, false));
    // The basis wants the shortest left sides, but even there the shortest is not the empty one.
    ItemSet optional = options.basis() ? ItemSet.EMPTY : parent.optional().union(implied);
    ItemSet branches = options.basis() && core.isEmpty() ? open : open.minus(implied);
    rightSides.list(new Left(core, optional, holders.size()), partners);
    if (core.size() + Math.max(1, partners.rhs().size()) >= options.maxLength()) {
      return;
    }
    // Rare items first: they imply the most, so a request that is too large shows it soonest.
    for (int i = branches.size() - 1; i >= 0; i--) {
      int item = branches.get(i);
      Partners narrowed = partners.given(item, minCount);
      Subfamily fewer = partners.rhs().isEmpty() ? narrowed.holders() : holders.holding(item);
      visit(new Left(core.with(item), optional, fewer.size()), fewer, narrowed, item);
    }
  }

  private boolean isMinimal(ItemSet lhs, int count) {
    return lhs.size() < 2 || lhs.stream().allMatch(item -> layout.count(lhs.without(item)) > count);
  }
}
