/** Reads which jobs, results and runs a store holds. Internal. */
@NullMarked
package dev.wildset.store.catalog;

import org.jspecify.annotations.NullMarked;
