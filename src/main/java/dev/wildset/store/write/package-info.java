/** Writes a result while it is found. Internal. */
@NullMarked
package dev.wildset.store.write;

import org.jspecify.annotations.NullMarked;
