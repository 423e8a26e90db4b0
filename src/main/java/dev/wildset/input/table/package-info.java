/**
 * What files and SQL results have in common: rows of cells under named columns. Internal.
 *
 * <p>For the columns {@code order, product} and no flags, {@link
 * dev.wildset.input.table.LayoutInference} adds {@code --tid order --item product}. A {@link
 * dev.wildset.input.table.ColumnRoles} resolves those names to columns 0 and 1, and a {@link
 * dev.wildset.input.table.RowReader} then turns the row {@code 17, tea} into "transaction 17, item
 * tea".
 *
 * <p>Where the names leave doubt, {@code ColumnEvidence} scores each column as an id and as an
 * item, and {@link dev.wildset.input.table.CandidateReadings} ranks the offers by those scores.
 * Scores never choose a reading, so changing one cannot change a result.
 */
@NullMarked
package dev.wildset.input.table;

import org.jspecify.annotations.NullMarked;
