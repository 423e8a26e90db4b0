/**
 * The one table of the options that define a job. Internal.
 *
 * <p>An entry of {@link dev.wildset.options.Option} says all that there is to know about an option:
 *
 * <pre>{@code
 * KEEP(PUBLISHING.option("N", whole(0, 10_000)).is(RESULT_NEUTRAL), "Old results to keep.")
 * }</pre>
 *
 * <p>This gives the flag {@code --keep N} with its help, man page and completion, the key {@code
 * keep} of a job file, {@code Mining.set("keep", "3")}, and the word {@code --keep=3} in a stored
 * definition. Each of these ways in collects texts in {@link dev.wildset.options.OptionValues},
 * which checks them against the table, so that a mistake gets the same message everywhere.
 *
 * <p>To add an option, add its entry and read it where it is needed, as in {@code
 * settings.whole(Option.KEEP)}. {@code CommandsPageTest} then says how to regenerate the reference
 * page. A flag that is no part of a job, such as {@code --json}, is a field of its command instead.
 */
@NullMarked
package dev.wildset.options;

import org.jspecify.annotations.NullMarked;
