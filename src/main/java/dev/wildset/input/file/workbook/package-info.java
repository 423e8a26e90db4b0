/**
 * Reads a sheet of an xlsx workbook as rows of text. Internal.
 *
 * <p>Cells are read as their user sees them: 45292 with a date format becomes {@code 2024-01-01}.
 *
 * <p>The XML is read directly. The small libraries hide a cell's stored type, which alone tells an
 * error or a formula without a result from text, and Apache POI is too large for this one job.
 */
@NullMarked
package dev.wildset.input.file.workbook;

import org.jspecify.annotations.NullMarked;
