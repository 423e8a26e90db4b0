/**
 * The engine that keeps all transactions on the heap. Internal.
 *
 * <p>The source is read once, into a {@code Dataset} for each segment. The searches of {@code core}
 * run directly on its arrays, so counting sends no SQL. It is the fastest engine when the data
 * fits.
 */
@NullMarked
package dev.wildset.engine.memory;

import org.jspecify.annotations.NullMarked;
