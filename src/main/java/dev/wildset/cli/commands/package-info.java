/**
 * One class for each command. Internal.
 *
 * <p>A command parses and prints, and leaves the work to the other packages. {@code CountCommand}
 * is a short example: its annotation is its help, its fields are its arguments, and {@code run}
 * asks a question and prints the answer. To add a command, write such a class and list it in {@link
 * dev.wildset.cli.commands.Commands}. The man page, the completion and the reference page follow
 * from that list.
 */
@NullMarked
package dev.wildset.cli.commands;

import org.jspecify.annotations.NullMarked;
