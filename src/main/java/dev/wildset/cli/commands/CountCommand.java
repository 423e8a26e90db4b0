package dev.wildset.cli.commands;

import dev.wildset.cli.options.CriteriaOptions;
import dev.wildset.cli.output.Terminal;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Criteria;
import java.math.BigInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "count",
    description = "Counts the frequent itemsets that match, exactly and without listing them.",
    footer = {
      "  wildset count bakery --size 3",
      "  wildset count bakery --containing coffee --excluding croissant"
    })
final class CountCommand extends QuestionCommand {
  @Mixin private final CriteriaOptions selection = new CriteriaOptions();

  @Override
  public void run(Terminal terminal) {
    Criteria criteria = selection.criteria();
    job.ask(
        terminal,
        criteria,
        questions -> {
          BigInteger itemsets = questions.count(criteria);
          JsonObject answer =
              new JsonObject().put("job", questions.result().job()).put("itemsets", itemsets);
          json.print(terminal, answer, itemsets.toString());
        });
  }
}
