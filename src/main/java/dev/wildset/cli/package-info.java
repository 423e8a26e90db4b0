/**
 * The command line. Internal.
 *
 * <p>{@code wildset show baskets --json} goes like this: {@link dev.wildset.cli.Main} looks up
 * {@code show} in {@code commands}, picocli fills the fields of that one class and the shared flags
 * from {@code options}, and the command prints through {@code output}. These three packages depend
 * on each other in that order. A command fails by throwing a {@code WildsetException}, which {@code
 * Main} turns into one message and an exit code.
 *
 * <p>Two more programs start here: the build runs {@code Manuals}, and the launcher runs {@code
 * Training}.
 */
@NullMarked
package dev.wildset.cli;

import org.jspecify.annotations.NullMarked;
