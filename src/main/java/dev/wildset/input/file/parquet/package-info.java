/**
 * Reads a Parquet file as a table, a page at a time. Internal.
 *
 * <p>A file is a series of row groups. In each, every column has a chunk of packed pages, and the
 * footer says where the chunks are. Apache Parquet's libraries decode the footer and the pages. Its
 * own file reader is not used, because that needs Hadoop and holds a whole row group in memory.
 *
 * <p>Only single values are stored. A list of structs {@code lines} is therefore the two columns
 * {@code lines.sku} and {@code lines.qty}, and a cell of the first is the text {@code
 * ["tea","jam"]}.
 */
@NullMarked
package dev.wildset.input.file.parquet;

import org.jspecify.annotations.NullMarked;
