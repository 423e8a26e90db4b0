/**
 * Wildcard rows, and Facets-To-Faces, which packs all subsets of some facets into them. Internal.
 *
 * <p>Take the facets {@code abc} and {@code bcde}. The first gives the row {@code 2 2 2 0 0}: its 8
 * subsets. A subset of the second is new only if it has an item outside the first, so its row is
 * {@code 0 2 2 e e}: 4 × 3 sets. The two rows are disjoint and hold all 20 faces.
 */
@NullMarked
package dev.wildset.core.rows;

import org.jspecify.annotations.NullMarked;
