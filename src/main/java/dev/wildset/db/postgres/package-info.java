/** All that is special to PostgreSQL. Internal. */
@NullMarked
package dev.wildset.db.postgres;

import org.jspecify.annotations.NullMarked;
