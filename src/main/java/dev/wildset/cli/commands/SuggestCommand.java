package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.TextTable;
import dev.wildset.core.Names;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import dev.wildset.query.Suggestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "suggest",
    description = "Lists the best items to offer with any basket, each with its reason.",
    footer = {"  wildset suggest bakery soup", "  wildset suggest bakery tea brie --max-rows 3"})
final class SuggestCommand extends FindingsCommand {
  @Parameters(index = "1..*", paramLabel = "ITEM", description = "An item of the basket.")
  private List<String> basket = new ArrayList<>();

  @Option(names = "--max-rows", paramLabel = "N", description = "Lists the best N. Default: 10.")
  private int maxRows = 10;

  @Override
  List<String> items() {
    return basket;
  }

  @Override
  void print(Terminal terminal, Questions questions) {
    List<Suggestion> best = questions.suggest(basket, maxRows);
    if (json.wanted()) {
      printJson(
          terminal, questions, "suggestions", best.stream().map(SuggestCommand::asJson).toList());
      return;
    }
    TextTable table = new TextTable("item", "score", "because");
    Map<String, String> labels = questions.labels();
    for (Suggestion next : best) {
      String because = next.because() == null ? null : Names.labelled(next.because(), labels);
      table.row(Names.labelled(next.item(), labels), next.score(), because);
    }
    table.print(terminal);
  }

  private static JsonObject asJson(Suggestion next) {
    return new JsonObject()
        .put("item", next.item())
        .put("score", next.score())
        .put("because", next.because());
  }
}
