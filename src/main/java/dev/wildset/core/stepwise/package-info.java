/**
 * Find-All-Facets one step at a time, as the paper gives it (sections 4.1, 4.3 and 5.1). Internal.
 *
 * <p>The <em>generators</em> are the minimal faces that lie inside no facet found so far. Let the
 * facets be {@code abc}, {@code cd} and {@code ad}. At first the one generator is the empty set,
 * which grows to, say, {@code abc}. Any other face has {@code d}, the new generator. That grows to
 * {@code cd}, and leaves {@code ad} and {@code bd}, of which the second is not a face. {@code ad}
 * is a facet and leaves no generator, so the search is over.
 *
 * <p>The search in {@code core.facets} is quicker because it fixes the order of these steps. This
 * one keeps every generator, so it can take facets in any order, show its work, and start from
 * facets that are known already.
 */
@NullMarked
package dev.wildset.core.stepwise;

import org.jspecify.annotations.NullMarked;
