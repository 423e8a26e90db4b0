/**
 * Wildset for Java programs. This package and {@link dev.wildset.error} are the public API.
 *
 * <table>
 *   <caption>Where to start</caption>
 *   <tr><th>To</th><th>Use</th></tr>
 *   <tr><td>mine a table, a file or collections</td><td>{@link dev.wildset.api.Mining}</td></tr>
 *   <tr><td>keep a result in a database and question it</td>
 *       <td>{@link dev.wildset.api.Wildset}</td></tr>
 *   <tr><td>find the maximal sets that pass a test of your own</td>
 *       <td>{@link dev.wildset.api.Search}</td></tr>
 *   <tr><td>find minimal keys</td><td>{@link dev.wildset.api.Closure}</td></tr>
 *   <tr><td>sieve, dualize or compress a family of sets</td>
 *       <td>{@link dev.wildset.api.SetFamilies}</td></tr>
 * </table>
 *
 * <pre>{@code
 * Faces<String> frequent =
 *     Mining.ofTable("order_lines", "order_id", "product")
 *         .from(dataSource).minSupport(0.01).search().faces();
 * frequent.facets();  // the maximal frequent itemsets
 * frequent.count();   // how many frequent itemsets there are
 * }</pre>
 *
 * <p>No argument or result is null, and returned collections cannot be changed. A request that
 * fails throws a {@link dev.wildset.error.WildsetException}.
 */
@NullMarked
package dev.wildset.api;

import org.jspecify.annotations.NullMarked;
