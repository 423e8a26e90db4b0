package dev.wildset.store.catalog;

import java.math.BigInteger;

/** The size of a job's result at some threshold. */
public record SweepPoint(int minCount, long facets, long compressedRows, BigInteger itemsets) {}
