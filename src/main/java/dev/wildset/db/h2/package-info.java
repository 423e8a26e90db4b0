/** All that is special to H2. Internal. */
@NullMarked
package dev.wildset.db.h2;

import org.jspecify.annotations.NullMarked;
