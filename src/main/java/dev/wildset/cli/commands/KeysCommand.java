package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.Option.QUERY;
import static dev.wildset.options.Option.TABLE;

import dev.wildset.cli.options.JsonOption;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.core.Limit;
import dev.wildset.core.stepwise.UniqueColumns;
import dev.wildset.db.Database;
import dev.wildset.export.JsonObject;
import dev.wildset.input.CodedTable;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlRows;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.options.OptionValues;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "keys",
    description = "Lists the minimal sets of columns that identify a row of a table.",
    footer = {
      "  wildset keys --db postgres://ann@localhost/shop --table order_lines",
      "  wildset keys --table customers --skip-columns id,notes --max-size 3"
    })
final class KeysCommand implements JobSubcommand {
  private static final int DEFAULT_MAX_RESULTS = 100_000;

  @Option(
      names = "--db",
      paramLabel = "URL",
      description =
          "Where the table is. Default: WILDSET_DB, or else the H2 file wildset.mv.db in this"
              + " folder.")
  private @Nullable String db;

  @Option(names = "--max-size", paramLabel = "N", description = "The most columns in a key.")
  private int maxSize = Integer.MAX_VALUE;

  @Option(
      names = "--max-results",
      paramLabel = "N",
      description = "Refuses to list more keys than this. Default: 100000.")
  private int maxResults = DEFAULT_MAX_RESULTS;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run(Terminal terminal, OptionValues options) {
    if (maxSize < 1 || maxResults < 1) {
      throw badInput("%s must be 1 or more.", maxSize < 1 ? "--max-size" : "--max-results");
    }
    if (!options.has(TABLE) && !options.has(QUERY)) {
      throw badInput("No table was given. Name one with --table, or use --query.");
    }
    Source source = Source.of(options);
    CodedTable rows = read(source, terminal);
    Limit limit = ResultLimits.uniqueColumns(maxResults);
    List<List<String>> keys =
        UniqueColumns.minimal(rows.columns(), maxSize, limit, terminal.cancellation()).stream()
            .map(key -> key.stream().mapToObj(rows.names()::get).toList())
            .toList();
    if (json.wanted()) {
      new JsonObject()
          .put("rows", rows.rows())
          .put("columns", rows.names())
          .put("keys", keys)
          .print(terminal.out());
      return;
    }
    for (List<String> key : keys) {
      terminal.print(key.isEmpty() ? "{}" : Text.printable(String.join(", ", key)));
    }
    terminal.out().flush();
    terminal.err().println(Text.printable(summary(source, rows, keys.size())));
  }

  private CodedTable read(Source source, Terminal terminal) {
    Database database = terminal.watch(Database.results(db, terminal.environment()));
    try (Connection connection = database.connect()) {
      return SqlRows.read(connection, source, terminal.cancellation());
    } catch (SQLException e) {
      throw database.explain(e, "reading " + source.name());
    }
  }

  private String summary(Source source, CodedTable rows, int keys) {
    String where = Text.counted(rows.rows(), "row") + " of " + source.name();
    String bound =
        maxSize < rows.names().size() ? " of at most " + Text.counted(maxSize, "column") : "";
    if (rows.rows() < 2) {
      return "With " + where + " there is nothing to tell apart, so the one key is the empty set.";
    } else if (keys == 0 && bound.isEmpty()) {
      return "There is no key: two of the " + where + " are equal in every column that was read.";
    }
    return Text.counted(keys, "minimal key") + bound + " in " + where + ".";
  }
}
