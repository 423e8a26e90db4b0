/**
 * Tables and queries as sources. Internal.
 *
 * <p>Every layout is rewritten as one query that yields order lines of text. For {@code --table
 * carts --tid id --items products} on PostgreSQL it comes to
 *
 * <pre>{@code
 * select cast(id as text) as tid, item
 * from carts left join lateral unnest(products) u(item) on true
 * }</pre>
 *
 * <p>Loading streams that query, and the in-database engines build from it, so they cannot disagree
 * on what a source means. The query is built as a string and not with jOOQ, because a user's own
 * SQL must reach the server as it was typed, and because reading needs none of the store's
 * libraries.
 */
@NullMarked
package dev.wildset.input.sql;

import org.jspecify.annotations.NullMarked;
