package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.core.Names;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Pair;
import dev.wildset.query.Questions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pairs",
    description = "Lists the frequent pairs that most exceed the count that chance would give.",
    footer = {"  wildset pairs bakery", "  wildset pairs bakery scone --max-rows 3"})
final class PairsCommand extends FindingsCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ITEM",
      description = "Lists only this item's pairs.")
  private @Nullable String item;

  @Option(names = "--max-rows", paramLabel = "N", description = "Lists the best N. Default: 20.")
  private int maxRows = 20;

  @Override
  List<String> items() {
    return Stream.ofNullable(item).toList();
  }

  @Override
  void print(Terminal terminal, Questions questions) {
    List<Pair> best = item == null ? questions.pairs(maxRows) : questions.pairsOf(item, maxRows);
    Map<String, String> labels = questions.labels();
    if (json.wanted()) {
      printJson(
          terminal, questions, "pairs", best.stream().map(pair -> asJson(pair, labels)).toList());
      return;
    }
    TextTable table = new TextTable("item", "other", "count", "confidence", "lift", "p-value");
    for (Pair pair : best) {
      table.row(
          Names.labelled(pair.item(), labels),
          Names.labelled(pair.other(), labels),
          pair.count(),
          pair.confidence(),
          pair.lift(),
          Text.pValue(pair.pValue()));
    }
    table.flushRight(5).print(terminal);
  }

  private static JsonObject asJson(Pair pair, Map<String, String> labels) {
    return new JsonObject()
        .put("item", pair.item())
        .put("other", pair.other())
        .put("count", pair.count())
        .put("support", pair.support())
        .put("confidence", pair.confidence())
        .put("lift", pair.lift())
        .put("leverage", pair.leverage())
        .put("p_value", pair.pValue())
        .put("label", labels.get(pair.item()))
        .put("other_label", labels.get(pair.other()));
  }
}
