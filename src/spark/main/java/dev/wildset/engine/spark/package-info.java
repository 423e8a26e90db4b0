/**
 * The engine that spreads the search over Apache Spark. Internal.
 *
 * <p>The source is read as {@code LineChunk}s of text, and these become {@code TransactionShard}s
 * of whole transactions. Once the items have been counted and numbered, a segment is a set of
 * blocks, each a {@code SetFamily}. The driver holds the names of the items, and never a
 * transaction.
 *
 * <p>The search goes in {@code SearchRounds}. In each, a task gets some {@code Part}s with the
 * transactions that hold their faces, runs the search of the memory engine on them for a while, and
 * returns what is left as smaller parts. So a slow branch is split because it was slow, and nothing
 * has to predict it. A part whose transactions would not fit a heap is split beforehand, by {@code
 * LargePartSplitter}. With the baskets {@code ab} and {@code bcd}:
 *
 * <pre>
 * the driver   {}: finds ab, and leaves the branches c and d
 * task 0       c: finds bcd, which d will find again
 * task 1       d: finds bcd
 * </pre>
 *
 * <p>Transactions that fit a task may instead be copied to all tasks. Each then cuts its own piece
 * out of the whole search, and the driver splits nothing.
 *
 * <p>After the search, one shuffle brings the generators of each facet together, in a {@code
 * FacetStretch} of the result. A first pass over the stretches adds up their totals, which number
 * the facets and rows, and a second writes them.
 *
 * <p>Spark may run any task again, so each gives the same output every time: work is measured by
 * estimates and not by a clock, and a {@code Shuffle} delivers in a fixed order.
 */
@NullMarked
package dev.wildset.engine.spark;

import org.jspecify.annotations.NullMarked;
