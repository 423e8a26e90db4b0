/**
 * Sets of items and families of them. Internal.
 *
 * <p>An item is a small integer. The family {@code {0,1} {0,2} {0}} is in horizontal layout: a list
 * of items for each set. Its transpose {@code {0,1,2} {0} {1}} is the vertical layout: a list of
 * sets for each item. There, the sets that hold several items are found by intersecting the items'
 * lists, without looking at any other set.
 */
@NullMarked
package dev.wildset.core.sets;

import org.jspecify.annotations.NullMarked;
