/**
 * Reads a sheet of an xlsx workbook as rows of text. Internal.
 *
 * <p>Cells are read as their user sees them: 45292 with a date format becomes {@code 2024-01-01}.
 */
@NullMarked
package dev.wildset.input.file.workbook;

import org.jspecify.annotations.NullMarked;
