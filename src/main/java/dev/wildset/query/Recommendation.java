package dev.wildset.query;

/**
 * An item to offer with a basket.
 *
 * @param item the item's name
 * @param count the transactions that hold the basket and the item
 * @param confidence the share of the basket's transactions that hold the item
 * @param lift the confidence over the item's share of all transactions
 */
public record Recommendation(String item, int count, double confidence, double lift) {}
