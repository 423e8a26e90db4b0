/**
 * What {@code auto} does with data that outgrows the heap: it mines from temporary files, and the
 * database only gives the source and takes the result. Internal.
 *
 * <p>A count is the sum of the counts in each piece of the transactions. So {@code DiskComplex}
 * reads a piece, indexes it, answers a whole batch of questions there, and goes on to the next.
 * Each part of the search whose transactions fit in the heap is fetched, and searched in memory.
 */
@NullMarked
package dev.wildset.engine.disk;

import org.jspecify.annotations.NullMarked;
