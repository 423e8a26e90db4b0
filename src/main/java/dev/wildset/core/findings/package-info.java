/**
 * What a run finds for an analyst beside the facets: pairs, bundles and suggestions. Internal.
 *
 * <p>Of 1,000 baskets, 100 hold tea and 50 hold scones. Chance would put both into 5 of them. If 30
 * hold both, the pair has a lift of 6, and {@code Fisher} tells how unlikely that is to be a fluke.
 */
@NullMarked
package dev.wildset.core.findings;

import org.jspecify.annotations.NullMarked;
