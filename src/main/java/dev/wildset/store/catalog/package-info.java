/**
 * Reads which jobs, results and runs a store holds. Internal.
 *
 * <p>A <em>job</em> is a name with a definition. A <em>run</em> is one attempt at it, and a run
 * that succeeds leaves a <em>result</em>. A job {@code baskets} that is grouped by shop has one
 * result for each <em>segment</em>, such as {@code baskets/north}. Jobs and definitions are read
 * with plain JDBC, so that listing them does not wait for jOOQ to start.
 */
@NullMarked
package dev.wildset.store.catalog;

import org.jspecify.annotations.NullMarked;
