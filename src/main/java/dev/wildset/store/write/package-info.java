/**
 * Writes a result while it is found, and loads files into tables. Internal.
 *
 * <p>The search hands each facet to a {@link dev.wildset.store.write.ResultWriter}, which encodes
 * it into one batch for each table. A full batch goes to a background thread, which sends and
 * commits it while the search goes on. Only a few batches may wait, so a slow database slows the
 * search and does not fill the heap. No view shows the rows until their run is published.
 *
 * <p>A {@link dev.wildset.store.write.FacetWriter} numbers facets and rows, and encodes them in the
 * form that its database reads and writes fastest. PostgreSQL gets a facet's names once, and its
 * rows as positions among them. H2 gets names, packed 64 rows to a block. The migrations V7 define
 * both. A large result goes to partitions of its own, which are indexed at the end and dropped
 * whole.
 */
@NullMarked
package dev.wildset.store.write;

import org.jspecify.annotations.NullMarked;
