package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.core.Names;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Questions;
import dev.wildset.store.catalog.NamedBundle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "bundles",
    description = "Lists the sets of items that go together and are no flukes, the best first.",
    footer = {"  wildset bundles bakery", "  wildset bundles bakery --max-rows 3 --json"})
final class BundlesCommand extends FindingsCommand {
  @Option(names = "--max-rows", paramLabel = "N", description = "Lists the best N. Default: all.")
  private int maxRows = Integer.MAX_VALUE;

  @Override
  List<String> items() {
    return List.of();
  }

  @Override
  void print(Terminal terminal, Questions questions) {
    List<NamedBundle> best = questions.bundles(maxRows);
    int transactions = Objects.requireNonNull(questions.result().transactions());
    Map<String, String> labels = questions.labels();
    List<JsonObject> objects = new ArrayList<>();
    TextTable table = new TextTable("rank", "count", "support", "lift", "p-value", "items");
    for (NamedBundle bundle : best) {
      int rank = objects.size() + 1;
      objects.add(
          new JsonObject()
              .put("rank", rank)
              .put("items", bundle.items())
              .put("size", bundle.items().size())
              .put("count", bundle.count())
              .put("support", (double) bundle.count() / transactions)
              .put("lift", bundle.lift())
              .put("p_value", bundle.pValue())
              .put(
                  "labels",
                  labels.isEmpty() ? null : bundle.items().stream().map(labels::get).toList()));
      String support = Text.percent(bundle.count(), transactions);
      table.row(
          rank,
          bundle.count(),
          support,
          bundle.lift(),
          Text.pValue(bundle.pValue()),
          Text.list(Names.labelled(bundle.items(), labels)));
    }
    if (json.wanted()) {
      printJson(terminal, questions, "bundles", objects);
    } else {
      table.flushRight(2, 4).print(terminal);
    }
  }
}
