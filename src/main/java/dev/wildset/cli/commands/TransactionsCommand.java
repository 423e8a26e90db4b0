package dev.wildset.cli.commands;

import dev.wildset.cli.options.JobArgument;
import dev.wildset.cli.options.JsonOption;
import dev.wildset.cli.output.JsonStream;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.query.Questions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "transactions",
    description = "Lists the ids of the transactions that hold all the items.",
    footer = "  wildset transactions bakery soup baguette")
final class TransactionsCommand implements Subcommand {
  @Mixin private final JobArgument job = new JobArgument();

  @Parameters(index = "1..*", paramLabel = "ITEM", description = "An item's name.")
  private List<String> items = new ArrayList<>();

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run(Terminal terminal) {
    job.ask(terminal, items, questions -> print(terminal, questions));
  }

  private void print(Terminal terminal, Questions questions) {
    if (json.wanted()) {
      JsonStream ids = new JsonStream(terminal, questions.result().job(), "tids");
      questions.transactionsWith(items, ids::add);
      ids.end();
    } else {
      questions.transactionsWith(items, id -> terminal.print(Text.oneLine(id)));
    }
  }
}
