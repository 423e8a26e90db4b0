package dev.wildset.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import dev.wildset.query.Recommendation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "recommend",
    description = "Lists the items that are frequent together with a basket, likeliest first.",
    footer = {
      "  wildset recommend bakery soup",
      "  wildset recommend bakery tea scone --max-rows 3"
    })
final class RecommendCommand extends ItemsCommand {

  @Option(names = "--max-rows", paramLabel = "N", description = "Lists the best N. Default: 10.")
  private int maxRows = 10;

  @Override
  void print(Terminal terminal, Questions questions) {
    List<Recommendation> best = questions.recommend(items, maxRows);
    if (json.wanted()) {
      printJson(
          terminal,
          questions,
          "recommendations",
          best.stream().map(RecommendCommand::asJson).toList());
    } else if (best.isEmpty() && maxRows > 0) {
      terminal.print(
          "No item is frequent together with %s, which is in %s. The job's count is %s."
              .formatted(
                  Text.set(questions.itemsNamed(items)),
                  Text.counted(questions.supportCount(items), "transaction"),
                  Text.number(requireNonNull(questions.result().minCount()))));
    } else {
      TextTable table = new TextTable("item", "count", "confidence", "lift");
      best.forEach(next -> table.row(next.item(), next.count(), next.confidence(), next.lift()));
      table.print(terminal);
    }
  }

  private static JsonObject asJson(Recommendation next) {
    return new JsonObject()
        .put("item", next.item())
        .put("count", next.count())
        .put("confidence", next.confidence())
        .put("lift", next.lift());
  }
}
