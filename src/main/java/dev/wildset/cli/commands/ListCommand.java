package dev.wildset.cli.commands;

import dev.wildset.cli.options.CriteriaOptions;
import dev.wildset.cli.options.ListingOptions;
import dev.wildset.cli.output.JsonStream;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.store.catalog.NamedItemset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "list",
    description = "Lists the frequent itemsets that match, each after its count.",
    footer = {
      "  wildset list bakery --containing soup --min-size 3",
      "  wildset list bakery --size 2 --max-rows 20 --json"
    })
final class ListCommand extends QuestionCommand {
  @Mixin private final CriteriaOptions selection = new CriteriaOptions();
  @Mixin private final ListingOptions listing = new ListingOptions();

  @Override
  public void run(Terminal terminal) {
    Criteria criteria = selection.criteria();
    job.ask(terminal, criteria, questions -> print(terminal, questions, criteria));
  }

  private void print(Terminal terminal, Questions questions, Criteria criteria) {
    if (json.wanted()) {
      JsonStream sets = new JsonStream(terminal, questions.result().job(), "itemsets");
      questions.list(criteria, listing.maxRows(), listing.limit(), set -> sets.add(asJson(set)));
      sets.end();
    } else {
      int width = String.valueOf(questions.result().transactions()).length();
      questions.list(
          criteria, listing.maxRows(), listing.limit(), set -> terminal.print(asLine(set, width)));
    }
  }

  private static JsonObject asJson(NamedItemset set) {
    return new JsonObject()
        .put("items", set.items())
        .put("size", set.items().size())
        .put("count", set.count());
  }

  private static String asLine(NamedItemset set, int width) {
    if (set.count() == null) {
      return Text.set(set.items());
    }
    String count = set.count().toString();
    return " ".repeat(width - count.length()) + count + "  " + Text.set(set.items());
  }
}
