package dev.wildset.patterns;

import dev.wildset.sets.ItemSet;

/** An itemset and the number of transactions that hold it. */
record Counted(ItemSet set, int count) {}
