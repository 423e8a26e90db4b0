/**
 * The transactions that a result keeps, so that support can be counted later. Internal.
 *
 * <p>The layout is vertical: each item has the numbers (tids) of the transactions that hold it. The
 * baskets {bread, jam}, {bread} and {jam} are kept as bread: 0, 1 and jam: 0, 2. Items are numbered
 * from the commonest. A common item is kept as a bitmap in chunks, if the database has bit strings,
 * and any other as a list of tids in pieces. {@link dev.wildset.store.layout.StoredLayout} defines
 * the format, both for the writer here and for engines that fill the tables by SQL.
 */
@NullMarked
package dev.wildset.store.layout;

import org.jspecify.annotations.NullMarked;
