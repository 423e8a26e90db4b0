/**
 * All that is special to H2, reached through {@link dev.wildset.db.h2.H2Dialect}. Internal.
 *
 * <p>H2 usually runs inside this process: {@code jdbc:h2:./shop} is the file {@code shop.mv.db},
 * which one program at a time can open. So this package also does what a server would do for
 * itself. It compacts the file, and shuts the engine down after the disk or the heap was full.
 * Interrupting a thread can corrupt the file, so work is stopped only by cancelling its statement.
 */
@NullMarked
package dev.wildset.db.h2;

import org.jspecify.annotations.NullMarked;
