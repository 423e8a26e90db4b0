/**
 * One HTML file that shows a result. Internal.
 *
 * <p>{@code FindingSections}, {@code Overview} and {@code ListSections} read the views into JSON,
 * as {@code SegmentComparison} does for a grouped job. {@code Page} puts that into one file with
 * the scripts and styles that lie beside these classes as resources, and the browser does the
 * drawing. Each view has an allowance of bytes. Of 500,000 facets, {@code Excerpts} takes the
 * largest until half of the allowance is spent and then the most frequent, and the page says how
 * many were left out. So the file stays under 5 MB whatever the result.
 */
@NullMarked
package dev.wildset.report;

import org.jspecify.annotations.NullMarked;
