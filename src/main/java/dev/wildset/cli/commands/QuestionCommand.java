package dev.wildset.cli.commands;

import dev.wildset.cli.options.JobArgument;
import dev.wildset.cli.options.JsonOption;
import dev.wildset.cli.output.Terminal;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import java.util.List;
import picocli.CommandLine.Mixin;

/** A command that asks about one job's result, and prints text or JSON. */
abstract class QuestionCommand implements Subcommand {
  @Mixin final JobArgument job = new JobArgument();
  @Mixin final JsonOption json = new JsonOption();

  /** Prints the job's name and a list that is short enough to hold in memory. */
  static void printJson(Terminal terminal, Questions questions, String name, List<JsonObject> all) {
    new JsonObject().put("job", questions.result().job()).put(name, all).print(terminal.out());
  }
}
