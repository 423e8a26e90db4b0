package dev.wildset.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An itemset in two results: a row of the function {@code compare}. A quotient is null where it
 * would divide by zero.
 *
 * @param pValue of Fisher's two-sided test that both supports are the same but for chance
 */
public record Difference(
    List<String> items,
    int count,
    @Nullable Double support,
    int otherCount,
    @Nullable Double otherSupport,
    @Nullable Double growth,
    double pValue) {}
