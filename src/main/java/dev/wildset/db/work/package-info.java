/**
 * What counting support in SQL needs from a database. Internal.
 *
 * <p>The pushdown engines build each statement once, from jOOQ and the parts in {@code
 * WorkDialect}. For example, the bits that two bitmaps share are {@code bit_count(a & b)} on
 * PostgreSQL and {@code bitcount(bitand(a, b))} on H2, and an engine only asks for {@code
 * andCount}.
 */
@NullMarked
package dev.wildset.db.work;

import org.jspecify.annotations.NullMarked;
