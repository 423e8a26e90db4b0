/**
 * Parses the text formats. Internal.
 *
 * <p>In FIMI and SPMF a line such as {@code 1 4 7} is a transaction, so their readers feed a sink
 * directly. In CSV and ARFF a line such as {@code 17;tea} is a row, so their scanners give cells.
 */
@NullMarked
package dev.wildset.input.file.text;

import org.jspecify.annotations.NullMarked;
