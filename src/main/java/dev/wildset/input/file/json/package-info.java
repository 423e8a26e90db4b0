/**
 * Reads JSON and JSON Lines as a table. Internal.
 *
 * <p>{@code RecordFinder} finds the records: the lines of the file, or the elements of an array.
 * {@code JsonScanner} makes a row of each. The record <code>{"id": 7, "shop": {"town": "Ely"},
 * "items": ["tea"]}</code> has the columns {@code id}, {@code shop.town} and {@code items}, and the
 * last cell is the text {@code ["tea"]}, just as a CSV file would hold it.
 */
@NullMarked
package dev.wildset.input.file.json;

import org.jspecify.annotations.NullMarked;
