/**
 * Sets of items and families of them. Internal.
 *
 * <p>An item is a small integer. The family {@code {0,1} {0,2} {0}} is in horizontal layout: a list
 * of items for each set. Its transpose {@code {0,1,2} {0} {1}} is the vertical layout: a list of
 * sets for each item. That list is the item's <em>column</em>. The <em>holders</em> of an itemset,
 * which are the members of the family that contain it, are found by intersecting its columns,
 * without looking at any other set.
 */
@NullMarked
package dev.wildset.core.sets;

import org.jspecify.annotations.NullMarked;
