/**
 * Reads files as people save them. Internal.
 *
 * <p>Each step undoes one choice of whoever saved the file. For {@code orders.csv.gz} from a French
 * Excel, {@code bytes} unpacks and decodes it, {@code FormatDetector} finds that it is CSV, {@code
 * text} splits it at the semicolons, and {@code TableStart} skips the title. What is left is a
 * table, which {@code input.table} reads as it would a query's result. A new format needs a {@code
 * RowScanner} or a {@code TransactionReader}, and a case in {@code FormatDetector}.
 *
 * <p>Each guess is made on the first rows. A later row that contradicts it is refused by its line.
 */
@NullMarked
package dev.wildset.input.file;

import org.jspecify.annotations.NullMarked;
