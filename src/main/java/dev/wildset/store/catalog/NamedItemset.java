package dev.wildset.store.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An itemset by the sorted names of its items. It has no count if it was given and not mined. */
public record NamedItemset(List<String> items, @Nullable Integer count) {}
