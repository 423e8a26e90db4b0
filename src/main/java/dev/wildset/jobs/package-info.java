/**
 * One run from source to published result. Internal.
 *
 * <p>{@code mine --name baskets --table orders --min-support 1%} is a {@link
 * dev.wildset.jobs.options.Job}: a name and a {@link dev.wildset.jobs.options.Definition}, which is
 * a source and {@link dev.wildset.jobs.options.Settings}. The {@link dev.wildset.jobs.run.Runner}
 * takes it through these steps:
 *
 * <pre>
 * lock → snapshot → fingerprint ─ as stored? ─→ confirm                      (Publication)
 *                        ↓
 *                     engine                                                 (MiningWork)
 *                        ↓
 *      for each segment: threshold → facets and rows → --also                (SegmentMiner)
 *                        ↓
 *                     publish, with the definition and the fingerprint
 * </pre>
 *
 * <p>One {@code RunLimits} is the budget of all steps. A dry run is the middle two, without a
 * writer.
 */
@NullMarked
package dev.wildset.jobs;

import org.jspecify.annotations.NullMarked;
