package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.query.Questions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A question about the items that follow the job's name. */
abstract class ItemsCommand extends QuestionCommand {
  @Parameters(index = "1..*", paramLabel = "ITEM", description = "An item's name.")
  List<String> items = new ArrayList<>();

  @Override
  public final void run(Terminal terminal) {
    job.ask(terminal, items, questions -> print(terminal, questions));
  }

  abstract void print(Terminal terminal, Questions questions);
}
