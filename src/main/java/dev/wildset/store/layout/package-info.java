/** The transactions that a result keeps. Internal. */
@NullMarked
package dev.wildset.store.layout;

import org.jspecify.annotations.NullMarked;
