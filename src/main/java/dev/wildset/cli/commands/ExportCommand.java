package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.cli.options.CriteriaOptions;
import dev.wildset.cli.options.JobArgument;
import dev.wildset.cli.options.ListingOptions;
import dev.wildset.cli.output.Terminal;
import dev.wildset.export.Export;
import dev.wildset.export.Export.Format;
import dev.wildset.query.Criteria;
import dev.wildset.query.View;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Writes a job's part of a view, or its itemsets, to standard output.",
    footer = {
      "  wildset export bakery facets > facets.csv",
      "  wildset export bakery rules --format json",
      "  wildset export bakery itemsets --min-size 2 --format fimi"
    })
final class ExportCommand implements Subcommand {
  @Mixin private final JobArgument job = new JobArgument();

  @Parameters(
      index = "1",
      paramLabel = "VIEW",
      description = "A view such as facets, items or rules, or else the word itemsets.")
  private String view = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (default), json, parquet or fimi.")
  private Format format = Format.CSV;

  @Mixin private final CriteriaOptions selection = new CriteriaOptions();
  @Mixin private final ListingOptions listing = new ListingOptions();

  @Override
  public void run(Terminal terminal) {
    Export export = new Export(format, terminal.out(), terminal.bytes(), terminal::warn);
    Criteria criteria = selection.criteria();
    if (view.equalsIgnoreCase(View.ITEMSETS)) {
      job.ask(
          terminal,
          criteria,
          questions -> export.itemsets(questions, criteria, listing.maxRows(), listing.limit()));
    } else if (criteria.equals(Criteria.ALL) && !listing.isGiven()) {
      View named = View.named(view);
      job.ask(terminal, List.of(), questions -> export.view(questions, named));
    } else {
      throw badInput(
          "A view is exported whole. The options that select or limit itemsets go with"
              + " `export JOB itemsets`.");
    }
  }
}
