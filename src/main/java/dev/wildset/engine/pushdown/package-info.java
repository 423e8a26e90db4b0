/**
 * The engines {@code bitmap} and {@code tidlist}, which count support inside the database.
 * Internal.
 *
 * <p>The search is the one that runs in memory, but here its questions become SQL. One statement
 * copies the source into a {@code TransactionTable}, and further ones turn that into a {@code
 * TidListTable}:
 *
 * <pre>
 * order lines    transactions       item       tid-list   bitmap
 * A17 tea        0  A17 {tea,jam}   0  tea     {0,1,2}    111
 * A17 jam        1  B02 {tea}       1  jam     {0,2}      101
 * B02 tea        2  C33 {jam,tea}
 * C33 jam ...
 * </pre>
 *
 * <p>An {@code ExtensionCounter} then answers hundreds of questions such as "which items are
 * frequent with {1}?" in one statement, and only the answer, "item 0, twice", comes back. Where
 * {@code auto} cannot gather on disk it comes here too. Its transactions may leave the server, so
 * {@code ProjectionLoader} fetches each part of the search that fits in the heap. {@code
 * WorkTables} owns all tables, and drops them however the run ends. Its {@code WorkTableClaim}
 * keeps other runs away from them, and reveals a crash of the server.
 */
@NullMarked
package dev.wildset.engine.pushdown;

import org.jspecify.annotations.NullMarked;
