/**
 * The arguments that several commands share. Internal.
 *
 * <p>Most classes here are picocli mixins: a command that has a {@code StoreOptions} field takes
 * {@code --db} and {@code --schema}, and calls {@code open} to get the store that they name. The
 * options that define a job are not fields. {@link dev.wildset.cli.options.JobOptions} makes their
 * flags from the table in {@link dev.wildset.options.Option}.
 */
@NullMarked
package dev.wildset.cli.options;

import org.jspecify.annotations.NullMarked;
