/**
 * Gathers order lines that outgrow the heap into transactions, in temporary files. Internal.
 *
 * <p>{@code DiskLoader} numbers the items, and deals the lines into partitions by a hash of their
 * transaction's id. All lines of a transaction are then in one partition, which is small enough to
 * be gathered in memory:
 *
 * <pre>
 * order lines    partitions              transactions
 * A17 tea        0: A17 0, A17 1         A17 {0,1}
 * B02 tea        1: B02 0                B02 {0}
 * A17 jam
 * </pre>
 *
 * <p>Each line is written and read twice, whatever order the lines come in, so the time grows in
 * step with their number. This is the partitioning of the Grace hash join (Kitsuregawa, Tanaka and
 * Moto-oka 1983). Only the names of the items stay on the heap.
 */
@NullMarked
package dev.wildset.input.disk;

import org.jspecify.annotations.NullMarked;
