/**
 * What every other package shares. Internal.
 *
 * <p>A {@link dev.wildset.core.Budget} goes through every search, so that work of exponential size
 * can be stopped. A {@link dev.wildset.core.Scheduler} spreads such work over threads without
 * changing the order of its results. {@link dev.wildset.core.Names} sorts names the same way
 * everywhere, and turns {@code mlik} into {@code milk} for an error message.
 */
@NullMarked
package dev.wildset.core;

import org.jspecify.annotations.NullMarked;
