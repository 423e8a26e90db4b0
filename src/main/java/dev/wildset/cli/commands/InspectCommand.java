package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.Option.FILE;

import dev.wildset.cli.options.JobOptions;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.core.Budget;
import dev.wildset.export.JsonObject;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.SourceProfile;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.options.OptionValues;
import java.sql.Connection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Shows how a source is read, with its items and basket sizes. Mines nothing.",
    footer = {
      "  wildset inspect baskets.csv",
      "  wildset inspect --db postgres://ann@localhost/shop --table order_lines \\",
      "      --tid order_id --item product"
    })
final class InspectCommand extends StoreCommand implements JobSubcommand {
  private static final int SHOWN_TRANSACTIONS = 5;
  private static final int SHOWN_ITEMS = 8;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A file; the same as --file.")
  private @Nullable String file;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many of the commonest items to show. Default: 10.")
  private int limit = 10;

  @Override
  public void run(Terminal terminal, OptionValues options) {
    if (limit < 0) {
      throw badInput("--limit takes a number of items, not %d.", limit);
    }
    Source source = Source.of(options.plus(FILE, file));
    Budget budget = terminal.cancellation();
    Map<String, Dataset> parts;
    Supplier<Connection> connect = () -> JobOptions.connect(options, storeOptions.db(), terminal);
    try (OrderLines lines = SourceOpener.open(source, terminal.in(), connect, budget)) {
      parts = DatasetLoader.loadGroups(lines, budget);
    }
    List<String> warnings =
        parts.values().stream().flatMap(d -> d.reading().warnings().stream()).distinct().toList();
    warnings.forEach(terminal::warn);
    Optional<Dataset> first = parts.values().stream().findFirst();
    String description = first.map(part -> part.reading().description()).orElse(source.name());
    SourceProfile profile = SourceProfile.of(parts.values(), SHOWN_TRANSACTIONS);
    Map<String, Integer> segments = new LinkedHashMap<>();
    if (source.isGrouped()) {
      parts.forEach((name, dataset) -> segments.put(name, dataset.transactions().size()));
    }
    if (json.wanted()) {
      asJson(description, profile, segments).put("warnings", warnings).print(terminal.out());
    } else {
      terminal.print(Text.printable("Read " + description));
      print(terminal, profile, segments);
    }
  }

  private JsonObject asJson(
      String description, SourceProfile profile, Map<String, Integer> segments) {
    var first = profile.first().stream().map(basket -> Map.entry(basket.tid(), basket.items()));
    return new JsonObject()
        .put("source", description)
        .put("transactions", profile.transactions())
        .put("items", profile.items().size())
        .put("order_lines", profile.orderLines())
        .put("first_transactions", asJson(first, "tid", "items"))
        .put("commonest_items", asJson(profile.items().stream().limit(limit), "item", "count"))
        .put("sizes", asJson(profile.sizes().entrySet().stream(), "size", "transactions"))
        .put("segments", asJson(segments.entrySet().stream(), "segment", "transactions"));
  }

  private static List<JsonObject> asJson(
      Stream<? extends Map.Entry<?, ?>> entries, String key, String value) {
    return entries
        .map(e -> new JsonObject().put(key, e.getKey()).put(value, e.getValue()))
        .toList();
  }

  private void print(Terminal terminal, SourceProfile profile, Map<String, Integer> segments) {
    long total = profile.transactions();
    String lines = Text.counted(profile.orderLines(), "order line");
    String distinct = Text.counted(profile.items().size(), "item");
    terminal.print(Text.counted(total, "transaction") + ", " + distinct + ", " + lines);
    if (total == 0) {
      return;
    }
    TextTable first = new TextTable("tid", "items");
    profile.first().forEach(basket -> first.row(basket.tid(), abbreviated(basket.items())));
    section(terminal, "First transactions:", first);

    TextTable items = new TextTable("count", "support", "item").flushRight(1);
    for (var item : profile.items().subList(0, Math.min(limit, profile.items().size()))) {
      items.row(item.getValue(), Text.percent(item.getValue(), total), item.getKey());
    }
    section(terminal, "Commonest items:", items);

    section(
        terminal,
        String.format(
            Locale.ROOT,
            "Basket sizes (median %,d, mean %.1f, largest %,d):",
            profile.medianSize(),
            (double) profile.orderLines() / total,
            profile.sizes().lastKey()),
        sizes(profile.sizes(), total));

    if (!segments.isEmpty()) {
      TextTable table = new TextTable("transactions", "segment");
      segments.forEach((name, transactions) -> table.row(transactions, name));
      section(terminal, "Segments:", table);
    }
  }

  /** Lists the sizes up to 4 one by one, and larger ones in ranges that double in width. */
  private static TextTable sizes(SortedMap<Integer, Long> sizes, long total) {
    TextTable table = new TextTable("items", "transactions", "share").flushRight(0, 2);
    for (int low = 0; low <= sizes.lastKey(); ) {
      int high = low <= 4 ? low : Math.min(2 * (low - 1), sizes.lastKey());
      long count = sizes.subMap(low, high + 1).values().stream().mapToLong(n -> n).sum();
      if (count > 0) {
        table.row(low == high ? "" + low : low + "-" + high, count, Text.percent(count, total));
      }
      low = high + 1;
    }
    return table;
  }

  private static String abbreviated(List<String> items) {
    int more = items.size() - SHOWN_ITEMS;
    return items.stream()
        .limit(SHOWN_ITEMS)
        .collect(Collectors.joining(" | ", "{", more > 0 ? " | " + more + " more}" : "}"));
  }

  private static void section(Terminal terminal, String heading, TextTable table) {
    terminal.print("");
    terminal.print(heading);
    table.print(terminal, "  ");
  }
}
