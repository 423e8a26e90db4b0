/** Transactions that can be mined, wherever they are. Internal. */
@NullMarked
package dev.wildset.engine;

import org.jspecify.annotations.NullMarked;
