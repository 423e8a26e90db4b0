package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.export.JsonObject;
import dev.wildset.report.Report;
import dev.wildset.store.Store;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes a result as one HTML page that works offline.",
    footer = {
      "  wildset report baskets --output baskets.html",
      "  wildset report shops/harbour --output - | gzip > harbour.html.gz"
    })
final class ReportCommand extends StoreCommand implements Subcommand {
  @Parameters(paramLabel = "JOB", description = "The job, or one segment as JOB/VALUE.")
  private String job = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write or replace; - is standard output.")
  private Path output = Path.of("");

  @Override
  public void run(Terminal terminal) {
    try (Store store = storeOptions.open(terminal)) {
      if (output.toString().equals("-")) {
        terminal.out().write(Report.html(store, job));
        return;
      }
      Report.write(store, job, output);
    }
    JsonObject answer = new JsonObject().put("job", job).put("output", output.toAbsolutePath());
    json.print(terminal, answer, "Wrote " + output + ". Open it in a browser.");
  }
}
