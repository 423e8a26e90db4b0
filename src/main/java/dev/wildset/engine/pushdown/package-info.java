/**
 * Support counted inside the database, and the choice of engine. Internal.
 *
 * <p>The search is the one that runs in memory; here its questions become SQL. One statement copies
 * the source into {@code TransactionTable}, and further ones turn those into {@code TidListTable}:
 *
 * <pre>
 * order lines    baskets            item       tid-list   bitmap
 * A17 tea        0  A17 {tea,jam}   0  tea     {0,1,2}    111
 * A17 jam        1  B02 {tea}       1  jam     {0,2}      101
 * B02 tea        2  C33 {jam,tea}
 * C33 jam ...
 * </pre>
 *
 * <p>A {@code ExtensionCounter} then answers hundreds of questions such as "which items are
 * frequent with {1}?" by one statement, and only the answer, "item 0, twice", comes back. Under
 * {@code auto} the transactions may leave the server too, so {@code ProjectionLoader} pulls
 * whatever part of the search fits in the heap. All tables belong to a {@code WorkTables}, which
 * drops them however the run ends.
 */
@NullMarked
package dev.wildset.engine.pushdown;

import org.jspecify.annotations.NullMarked;
