package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;

/**
 * An association rule between two disjoint, non-empty itemsets. Every measure of it follows from
 * these counts and the number of transactions.
 *
 * @param count the transactions that hold both sides
 */
public record Rule(ItemSet lhs, ItemSet rhs, int count, int lhsCount, int rhsCount) {}
