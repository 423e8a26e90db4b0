/**
 * All that is special to PostgreSQL, reached through {@link
 * dev.wildset.db.postgres.PostgresDialect}. Internal.
 *
 * <p>Logging in works as in psql, and has the package {@code login} to itself. Rows travel by COPY
 * in both directions. No lock, setting or prepared statement outlives its transaction, so a pooler
 * such as PgBouncer may stand in between.
 */
@NullMarked
package dev.wildset.db.postgres;

import org.jspecify.annotations.NullMarked;
