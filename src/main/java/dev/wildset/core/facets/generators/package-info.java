/**
 * The generators of Find-All-Facets, and the depth-first loop over them. Internal.
 *
 * <p>A generator has fewer transactions than its parent, so their layout changes on the way. Sparse
 * data starts in a {@code TidListGenerator}. A branch whose transactions are dense becomes a {@code
 * BitmapGenerator}, and one with at most 64 becomes a {@code WordGenerator}. All three give the
 * same facets and branches.
 */
@NullMarked
package dev.wildset.core.facets.generators;

import org.jspecify.annotations.NullMarked;
