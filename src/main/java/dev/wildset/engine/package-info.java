/**
 * The interface between a run and whatever counts support for it. Internal.
 *
 * <p>An {@code Engine} holds a source that has been read, and opens each of its segments as {@code
 * Transactions}, which can be mined. A run needs no more than this:
 *
 * <pre>
 * try (Engine engine = Engines.read(lines, isInStore, store, request);
 *     Transactions data = engine.open("")) {
 *   data.search(20, Scope.ALL, sink);   // the facets at count 20, with their rows
 * }
 * </pre>
 *
 * <p>The packages {@code memory}, {@code disk}, {@code pushdown} and, in a jar of its own, {@code
 * spark} implement both types. Only {@code choice} knows them, so a new engine takes an {@code
 * EngineName}, a package, and a branch in {@code Engines}.
 */
@NullMarked
package dev.wildset.engine;

import org.jspecify.annotations.NullMarked;
