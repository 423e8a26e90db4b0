package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.cli.output.SetsInDisplayOrder;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.core.sets.Transversals;
import dev.wildset.input.file.SetFile;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "sets",
    description = "Prints the maximal or minimal sets of a family, or its minimal transversals.",
    footer = {
      "  wildset sets maximal family.txt",
      "  wildset sets transversals edges.dat.gz | wildset sets transversals -"
    })
final class SetsCommand implements Subcommand {
  private static final List<String> TOOLS = List.of("maximal", "minimal", "transversals");

  @Parameters(
      index = "0",
      paramLabel = "TOOL",
      description =
          "maximal: the sets inside no other. minimal: the sets that hold no other. transversals:"
              + " the minimal sets that meet every set.")
  private String tool = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "A set a line, as words separated by blanks; {} is the empty set. - for standard input.")
  private String file = "";

  @Override
  public void run(Terminal terminal) {
    if (!TOOLS.contains(tool)) {
      throw badInput("sets has no tool \"%s\". Choose one of %s.", tool, String.join(", ", TOOLS));
    }
    Budget budget = terminal.cancellation();
    SetsInDisplayOrder family =
        SetsInDisplayOrder.of(SetFile.read(file, terminal.in(), budget), item -> true);
    SetFamily sets = family.sets();
    Budget output = terminal.outputBudget();
    Consumer<ItemSet> print =
        set -> {
          String line = SetFile.line(family.namesOf(set));
          terminal.print(terminal.interactive() ? Text.printable(line) : line);
          output.check();
        };
    if (tool.equals("transversals")) {
      Transversals.minimal(sets, budget, print);
    } else {
      int[] kept =
          tool.equals("maximal") ? Sieve.maximal(sets, budget) : Sieve.minimal(sets, budget);
      Arrays.stream(kept).mapToObj(sets::get).forEach(print);
    }
  }
}
