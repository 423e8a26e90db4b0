/**
 * Opens a source for callers that need not know whether it is a file, a table or a query. Internal.
 *
 * <p>{@code DatasetLoader.load} then reads the result of {@code SourceOpener.open} into memory.
 */
@NullMarked
package dev.wildset.input.open;

import org.jspecify.annotations.NullMarked;
