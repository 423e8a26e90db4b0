package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;

/** An itemset and the number of transactions that hold it. */
record CountedSet(ItemSet set, int count) {}
