/**
 * Views and itemsets as CSV, JSON, Parquet or FIMI, a row at a time. Internal.
 *
 * <p>The facet of {@code =jam} and {@code tea} is the cell {@code ["=jam","tea"]} in CSV, the same
 * array in JSON, and the line {@code =jam tea} in FIMI. On its own in a CSV cell the first name is
 * {@code '=jam}, so that a spreadsheet does not run it. FIMI refuses {@code green tea}.
 */
@NullMarked
package dev.wildset.export;

import org.jspecify.annotations.NullMarked;
