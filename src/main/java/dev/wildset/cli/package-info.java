/**
 * The command line. Internal.
 *
 * <p>{@code wildset show baskets --json} goes like this: {@code Main} looks up {@code show} in
 * {@code Commands}, picocli fills the fields of that one class, and its {@code run} method writes
 * to a {@link dev.wildset.cli.Terminal}. A command fails by throwing a {@code WildsetException},
 * which {@code Main} turns into one message and an exit code. Commands parse and print; the work is
 * done in the other packages.
 */
@NullMarked
package dev.wildset.cli;

import org.jspecify.annotations.NullMarked;
