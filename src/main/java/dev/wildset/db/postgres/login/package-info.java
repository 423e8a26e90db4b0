/**
 * Logs in to PostgreSQL by the rules of libpq, the library behind psql. Internal.
 *
 * <p>The JDBC driver has rules of its own, which give other answers and weaker protection for the
 * same URL. So it is handed one server at a time, with everything decided:
 *
 * <pre>
 * postgres://a,b/shop?service=dw   PostgresUrl, ServiceFile, then the PG* variables
 *               ↓
 *       ConnectionSettings         each parameter is honoured, warned of or refused
 *               ↓
 *        PostgresAddress           tries a, then b, each with its own password
 *               ↓
 *    PostgresSocketFactory         TCP or a Unix socket, and over it TlsSocketFactory
 *               ↓
 *         StartupFilter            takes the JVM's time zone out of the driver's first message
 * </pre>
 *
 * <p>The rules are those of the chapter "libpq" in PostgreSQL's manual. A test gives the same
 * settings to this package and to the real psql.
 */
@NullMarked
package dev.wildset.db.postgres.login;

import org.jspecify.annotations.NullMarked;
