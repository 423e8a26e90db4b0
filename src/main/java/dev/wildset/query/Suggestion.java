package dev.wildset.query;

import org.jspecify.annotations.Nullable;

/**
 * An item to offer with any basket.
 *
 * @param score the sum of what the basket's items add to it
 * @param because the item of the basket that adds most; null if this is only a common item
 */
public record Suggestion(String item, double score, @Nullable String because) {}
