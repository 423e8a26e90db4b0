/**
 * The algorithms, which know nothing of databases, files or the command line. Internal.
 *
 * <p>Take the transactions {@code abc}, {@code abc}, {@code cd}, {@code cd} and the threshold 2.
 *
 * <ul>
 *   <li>{@code sets} holds them, and finds the transactions that contain an itemset.
 *   <li>{@code facets} finds the maximal frequent itemsets, {@code abc} and {@code cd}.
 *   <li>{@code rows} packs all 10 frequent itemsets into the rows {@code 2220} and {@code 0021}.
 *   <li>{@code patterns} derives closed itemsets, minimal keys and rules, such as {@code a → bc}.
 *   <li>{@code findings} picks the pairs and bundles that occur more often than by chance.
 *   <li>{@code stepwise} finds the same facets one step at a time, to explain or resume a search.
 *   <li>{@code complexes} has the other families to search, such as those of a user's own test.
 * </ul>
 *
 * <p>This package has what they share. A {@link dev.wildset.core.Budget} can stop any search, and a
 * {@link dev.wildset.core.Scheduler} spreads one over threads without reordering its results.
 */
@NullMarked
package dev.wildset.core;

import org.jspecify.annotations.NullMarked;
