/**
 * Mines transactions that outgrow the heap one part at a time, wherever they are kept. Internal.
 *
 * <p>All itemsets that hold tea can be found from the transactions that hold tea, and those are
 * few. They are the <em>projection</em> of tea. {@code ProjectionLoader} fetches as many
 * projections as fit in one pass of a {@code TransactionScanner}, and each is then searched in
 * memory. Until the parts are that small, the search asks an {@code OffHeapComplex}.
 */
@NullMarked
package dev.wildset.engine.projection;

import org.jspecify.annotations.NullMarked;
