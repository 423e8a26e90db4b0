/**
 * The steps of a run, which the package {@code jobs} shows in order. Internal.
 *
 * <p>{@code Runner} takes the job's lock, and {@code Publication} decides whether the stored result
 * is still current. If not, a {@code Computation} makes a new one: {@code SourceMiner} for {@code
 * mine}, or {@code FacetCompressor} for {@code compress}. Each facet passes through a {@code
 * CountingSink} on its way to the store, so a run holds totals and never all of its facets.
 */
@NullMarked
package dev.wildset.jobs.run;

import org.jspecify.annotations.NullMarked;
