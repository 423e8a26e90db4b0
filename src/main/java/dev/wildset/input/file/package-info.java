/**
 * Files as people save them. Internal.
 *
 * <p>Each layer undoes one decision of whoever saved the file. For {@code orders.csv.gz} from a
 * French Excel, {@code RawFile} gives the bytes, {@code Contents} unpacks them, {@code Decoder}
 * finds that they are windows-1252, {@code Separators} finds the semicolon, {@code CsvRows} cuts
 * the cells, and {@code Header} passes over the title. What is left is a table, which {@code
 * input.table} reads as it would a query's result.
 *
 * <p>Decisions are made on the first rows. Whatever later contradicts one is refused with its line.
 */
@NullMarked
package dev.wildset.input.file;

import org.jspecify.annotations.NullMarked;
