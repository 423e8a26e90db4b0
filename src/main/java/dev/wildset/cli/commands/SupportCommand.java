package dev.wildset.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import picocli.CommandLine.Command;

@Command(
    name = "support",
    description = "Counts the transactions that hold all the items, frequent or not.",
    footer = {"  wildset support bakery coffee croissant", "  wildset support bakery soup --json"})
final class SupportCommand extends ItemsCommand {

  @Override
  void print(Terminal terminal, Questions questions) {
    long count = questions.supportCount(items);
    int transactions = requireNonNull(questions.result().transactions());
    int minCount = requireNonNull(questions.result().minCount());
    int maxSize = questions.result().maxSize();
    boolean isTooLarge = questions.itemsNamed(items).size() > maxSize;
    if (json.wanted()) {
      new JsonObject()
          .put("job", questions.result().job())
          .put("items", questions.itemsNamed(items))
          .put("count", count)
          .put("support", transactions == 0 ? null : (double) count / transactions)
          .put("frequent", count >= minCount && !isTooLarge)
          .print(terminal.out());
      return;
    }
    terminal.print(Long.toString(count));
    if (terminal.interactive()) {
      terminal.out().flush();
      String verdict =
          isTooLarge
              ? "Not frequent: the job has only the itemsets of up to "
                  + Text.counted(maxSize, "item")
              : (count >= minCount ? "Frequent" : "Not frequent")
                  + " at the job's count of "
                  + Text.number(minCount);
      terminal
          .err()
          .printf(
              "%s of %s. %s.%n",
              Text.percent(count, transactions),
              Text.counted(transactions, "transaction"),
              verdict);
    }
  }
}
