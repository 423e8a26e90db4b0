package dev.wildset.cli.commands;

import dev.wildset.cli.output.JsonStream;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sample",
    description = "Draws frequent itemsets, each with the same chance and with replacement.",
    footer = {"  wildset sample bakery", "  wildset sample bakery 1000 --seed 7 --json"})
final class SampleCommand extends QuestionCommand {

  @Parameters(index = "1", arity = "0..1", paramLabel = "N", description = "How many. Default: 10.")
  private long draws = 10;

  @Option(names = "--seed", paramLabel = "N", description = "Makes the draws repeatable.")
  private @Nullable Long seed;

  @Override
  public void run(Terminal terminal) {
    job.ask(terminal, Criteria.ALL, questions -> print(terminal, questions));
  }

  private void print(Terminal terminal, Questions questions) {
    // The seed is scrambled, since Random starts with almost the same draw for neighbouring seeds.
    Random random = seed == null ? new Random() : new Random(new SplittableRandom(seed).nextLong());
    if (json.wanted()) {
      JsonStream sets = new JsonStream(terminal, questions.result().job(), "itemsets");
      questions.sample(draws, random, items -> sets.add(new JsonObject().put("items", items)));
      sets.end();
    } else {
      questions.sample(draws, random, items -> terminal.print(Text.set(items)));
    }
  }
}
