/**
 * Databases that are only read, through plain JDBC: MySQL, MariaDB, SQLite and any other that has a
 * driver. Internal.
 *
 * <p>They need no dialect, because all that is asked of them is {@code select a, b from t}. {@code
 * PlainUrl} turns what a user types into a URL for a driver, and keeps the password apart from it.
 * {@code Vendor} holds the little that JDBC does not make alike, such as how a snapshot begins.
 */
@NullMarked
package dev.wildset.db.plain;

import org.jspecify.annotations.NullMarked;
