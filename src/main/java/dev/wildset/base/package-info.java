/**
 * What every other package shares. Internal.
 *
 * <p>A {@link dev.wildset.base.Budget} goes through every search, so that work of exponential size
 * can be stopped. A {@link dev.wildset.base.Scheduler} spreads such work over threads without
 * changing the order of its results. {@link dev.wildset.base.Names} sorts names the same way
 * everywhere, and turns {@code mlik} into {@code milk} for an error message.
 */
@NullMarked
package dev.wildset.base;

import org.jspecify.annotations.NullMarked;
