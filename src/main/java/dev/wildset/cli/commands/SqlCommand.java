package dev.wildset.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.cli.output.RowPrinter;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.query.UserStatement;
import dev.wildset.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Runs one SQL statement on the database of results, and prints its rows.",
    footer = {
      "  wildset sql \"select job, transactions, itemsets from wildset.jobs\"",
      "  wildset sql --json - < query.sql"
    })
final class SqlCommand extends StoreCommand implements Subcommand {
  @Parameters(
      paramLabel = "STATEMENT",
      description = "The statement, in quotes; - reads it from standard input.")
  private String text = "";

  @Override
  public void run(Terminal terminal) {
    UserStatement statement = new UserStatement(text.equals("-") ? readInput(terminal) : text);
    RowPrinter printer = RowPrinter.of(terminal, json.wanted());
    OptionalLong changed;
    try (Store store = storeOptions.open(terminal)) {
      changed = statement.run(store, terminal.cancellation(), printer);
    }
    if (changed.isEmpty() || json.wanted()) {
      printer.end();
    } else {
      long rows = changed.getAsLong();
      terminal.print(rows > 0 ? "Changed " + Text.counted(rows, "row") + "." : "Done.");
    }
  }

  /** Editors on Windows begin a file with a byte order mark. */
  private static String readInput(Terminal terminal) {
    try {
      return new String(terminal.in().readAllBytes(), UTF_8).replaceFirst("^\ufeff", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
