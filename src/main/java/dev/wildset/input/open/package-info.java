/**
 * The one door to every source. Internal.
 *
 * <pre>{@code
 * try (OrderLines lines = Sources.open(source, System.in, connections, budget)) {
 *   Dataset dataset = Loader.load(lines, budget);
 * }
 * }</pre>
 */
@NullMarked
package dev.wildset.input.open;

import org.jspecify.annotations.NullMarked;
