/**
 * The generators of Find-All-Facets, and the depth-first loop over them. Internal.
 *
 * <p>A generator has fewer transactions than its parent, and they are denser, so their layout
 * changes on the way. Very sparse data starts in a {@code TidListGenerator}. From one candidate in
 * 40 on, a branch is a {@code BitRowsGenerator}. With dense transactions or few candidates it is a
 * {@code BitmapGenerator}, or a {@code WordGenerator} if there are at most 64 transactions. All
 * four give the same facets and branches.
 */
@NullMarked
package dev.wildset.core.facets.generators;

import org.jspecify.annotations.NullMarked;
