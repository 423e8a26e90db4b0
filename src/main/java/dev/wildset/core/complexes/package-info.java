/**
 * Decidable complexes to search: frequent sets, the minimal keys of a closure operator, and a
 * user's own test. Internal.
 *
 * <p>Take the implications {@code a → b} and {@code bc → a}. The closure of {@code ac} is {@code
 * abc}, and no smaller part of {@code ac} has that closure, so {@code ac} is a <em>minimal
 * key</em>. {@code ab} is not, because {@code a} implies {@code b}. Every subset of a minimal key
 * is one too (Wild, section 4.2), so they form a complex. Here its facets are {@code ac} and {@code
 * bc}.
 */
@NullMarked
package dev.wildset.core.complexes;

import org.jspecify.annotations.NullMarked;
