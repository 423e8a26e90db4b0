package dev.wildset.cli.commands;

import dev.wildset.cli.options.JobArgument;
import dev.wildset.cli.options.JsonOption;
import picocli.CommandLine.Mixin;

/** A command that asks about one job's result, and prints text or JSON. */
abstract class QuestionCommand implements Subcommand {
  @Mixin final JobArgument job = new JobArgument();
  @Mixin final JsonOption json = new JsonOption();
}
