package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.Option.FILE;
import static dev.wildset.options.Option.LABEL;
import static dev.wildset.options.Option.MAX_BASKET_SIZE;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.db.Database;
import dev.wildset.export.JsonObject;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.FileSource;
import dev.wildset.options.OptionValues;
import dev.wildset.store.write.ImportedTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description =
        "Loads a file of any layout into a table of order lines, with columns tid and item.",
    footer = {
      "  wildset import baskets.csv --into order_lines",
      "  wildset import sales.xlsx --tid Invoice --item Product --into shop.lines \\",
      "      --db postgres://ann@localhost/shop --replace"
    })
final class ImportCommand extends StoreCommand implements JobSubcommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The file; the same as --file.")
  private @Nullable String file;

  @Option(
      names = "--into",
      required = true,
      paramLabel = "TABLE",
      description = "The table to create in --db.")
  private String table = "";

  @Option(names = "--replace", description = "Replaces the table, if an earlier import made it.")
  private boolean replace;

  @Override
  public void run(Terminal terminal, OptionValues options) {
    Source source = Source.of(options.plus(FILE, file));
    if (!source.isFile()) {
      throw badInput("import loads a file. A table or a query can be mined where it is.");
    }
    if (source.has(MAX_BASKET_SIZE) || source.has(LABEL)) {
      throw badInput(
          "import loads every line, as id and item. Give %s to mine instead.",
          source.has(LABEL) ? LABEL : MAX_BASKET_SIZE);
    }
    if (table.isBlank()) {
      throw badInput("--into needs the name of a table, such as order_lines.");
    }
    Database database = storeOptions.database(terminal);
    ImportedTable.Loaded loaded;
    try (OrderLines lines = FileSource.open(source, terminal.in(), terminal.cancellation())) {
      loaded = ImportedTable.load(database, table, replace, lines, terminal.cancellation());
    }
    loaded.reading().warnings().forEach(terminal::warn);
    String read = loaded.reading().description();
    String lines = Text.counted(loaded.lines(), "order line");
    String columns = "--tid tid --item item" + (source.isGrouped() ? " --group-by segment" : "");
    json.print(
        terminal,
        new JsonObject().put("table", table).put("order_lines", loaded.lines()).put("source", read),
        """
        Read %s
        Loaded %s into %s.
        To mine it, give `wildset mine` the same database and --table %s %s"""
            .formatted(read, lines, table, Text.shellWord(table), columns));
  }
}
