/**
 * What a run finds for an analyst beside the facets: pairs, bundles and suggestions. Internal.
 *
 * <p>Of 1,000 baskets, 100 hold tea and 50 hold scones. Chance would put both into 5 of them. If 30
 * hold both, the pair has a lift of 6, and {@code Fisher} tells how unlikely that is to be a fluke.
 * Tea, scones and milk are a <em>bundle</em> only if each way to split them in two passes that
 * test. If milk is merely in every other basket, they are not.
 *
 * <p>{@code FindingsSearch} is the entry point. It asks an engine's {@code Counts} for {@code
 * PairCounts}, from which {@code BundleSearch} grows larger sets and {@code Suggestions} fits its
 * weights. No step sees a transaction, so all of it works where the transactions must stay in a
 * database.
 */
@NullMarked
package dev.wildset.core.findings;

import org.jspecify.annotations.NullMarked;
