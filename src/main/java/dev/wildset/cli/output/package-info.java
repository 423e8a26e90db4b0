/**
 * What commands print, for people and for programs. Internal.
 *
 * <p>A command reaches its process only through a {@link dev.wildset.cli.output.Terminal}, so a
 * test can run it on streams of its own. Results go to standard output, and progress, warnings and
 * errors to standard error, so {@code wildset list bakery | head} pipes nothing but itemsets. A
 * user's text passes through {@link dev.wildset.cli.output.Text#printable}, so that an item's name
 * cannot send control codes to the terminal.
 */
@NullMarked
package dev.wildset.cli.output;

import org.jspecify.annotations.NullMarked;
