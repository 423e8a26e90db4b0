/**
 * One run from source to published result. Internal.
 *
 * <p>{@code mine --name baskets --table orders --min-support 1%} is a {@link
 * dev.wildset.jobs.options.Job}: a name and a {@link dev.wildset.jobs.options.Definition}, which is
 * a source and {@link dev.wildset.jobs.options.Settings}. The {@link dev.wildset.jobs.run.Runner}
 * takes it through these steps:
 *
 * <pre>
 * lock → snapshot → fingerprint ─ unchanged? ─→ confirm                      (Publication)
 *                        ↓
 *                     engine                                                 (SourceMiner)
 *                        ↓
 *      for each segment: threshold → facets and rows → --also → findings     (SegmentMiner)
 *                        ↓
 *                     publish, with the definition and the fingerprint
 * </pre>
 *
 * <p>One {@code RunLimits} is the budget of all steps. A dry run takes only the middle two steps,
 * and writes nothing.
 */
@NullMarked
package dev.wildset.jobs;

import org.jspecify.annotations.NullMarked;
