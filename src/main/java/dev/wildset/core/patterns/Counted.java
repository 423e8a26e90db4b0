package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;

/** An itemset and the number of transactions that hold it. */
record Counted(ItemSet set, int count) {}
