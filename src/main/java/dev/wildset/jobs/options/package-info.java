/**
 * What a job is told to do. Internal.
 *
 * <p>The options of {@code mine --table orders --min-support 1%} fall into a {@link
 * dev.wildset.input.Source}, which says what to read, and {@link
 * dev.wildset.jobs.options.Settings}, which say how to mine it. Together they are a {@link
 * dev.wildset.jobs.options.Definition}, which is stored with the result so that {@code refresh} can
 * run it again. A {@link dev.wildset.jobs.options.Job} adds the name and what must never be stored,
 * such as a password. A {@link dev.wildset.jobs.options.JobFile} defines several jobs in TOML.
 *
 * <p>Each of these checks itself when it is made, so a job that exists makes sense, and a mistake
 * is reported before any data is read. The options themselves are listed in {@link
 * dev.wildset.options.Option}.
 */
@NullMarked
package dev.wildset.jobs.options;

import org.jspecify.annotations.NullMarked;
