package dev.wildset.cli.commands;

import dev.wildset.cli.output.JsonStream;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.query.Questions;
import picocli.CommandLine.Command;

@Command(
    name = "transactions",
    description = "Lists the ids of the transactions that hold all the items.",
    footer = "  wildset transactions bakery soup baguette")
final class TransactionsCommand extends ItemsCommand {

  @Override
  void print(Terminal terminal, Questions questions) {
    if (json.wanted()) {
      JsonStream ids = new JsonStream(terminal, questions.result().job(), "tids");
      questions.transactionsWith(items, ids::add);
      ids.end();
    } else {
      questions.transactionsWith(items, id -> terminal.print(Text.oneLine(id)));
    }
  }
}
