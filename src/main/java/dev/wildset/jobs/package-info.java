/**
 * One run from source to published result. Internal.
 *
 * <p>A {@link dev.wildset.jobs.Cancellation} stops a run from another thread.
 */
@NullMarked
package dev.wildset.jobs;

import org.jspecify.annotations.NullMarked;
