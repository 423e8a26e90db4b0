/**
 * Connects to a database, runs statements and explains their failures. Internal.
 *
 * <p>A {@link dev.wildset.db.Database} is a URL with its login, and opens nothing until it is
 * asked. {@link dev.wildset.db.Connections} lends connections, {@link dev.wildset.db.Jdbc} runs and
 * cancels statements, and {@link dev.wildset.db.SqlErrors} turns a failure into a message that says
 * what was being done:
 *
 * <pre>{@code
 * Connections connections = new Connections(Database.results(url, System.getenv()));
 * List<String> jobs = connections.use("listing the jobs",
 *     open -> Jdbc.query(open, "select job from wildset.jobs", row -> row.getString(1)));
 * }</pre>
 *
 * <p>Callers never ask which database they have. They ask its {@link dev.wildset.db.Dialect} for
 * the SQL or the ability that they need, and each database answers from a package of its own.
 * Reading a source takes only a {@link dev.wildset.db.Snapshot} and a {@link
 * dev.wildset.db.SourceDialect}, whose {@link dev.wildset.db.TableGuard} notices the changes that a
 * snapshot does not hide.
 */
@NullMarked
package dev.wildset.db;

import org.jspecify.annotations.NullMarked;
