package dev.wildset.cli.options;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.store.Store;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The JOB argument of a command that asks about a result, with the flags that say where it is. */
public final class JobArgument {
  @Parameters(index = "0", paramLabel = "JOB", description = "The job to ask.")
  private String job = "";

  @Mixin private final StoreOptions store = new StoreOptions();

  /** Asks about these items, after a warning for each that the job does not know. */
  public void ask(Terminal terminal, List<String> items, Consumer<Questions> action) {
    try (Store opened = store.open(terminal)) {
      Questions.ask(
          opened,
          job,
          terminal.outputBudget(),
          questions -> {
            questions.unknownItemWarnings(items).forEach(terminal::warn);
            action.accept(questions);
            return true;
          });
    }
  }

  /** Asks about itemsets, after a warning if the job's options left some out. */
  public void ask(Terminal terminal, Criteria criteria, Consumer<Questions> action) {
    ask(
        terminal,
        Stream.concat(criteria.containing().stream(), criteria.excluding().stream()).toList(),
        questions -> {
          List<String> required = questions.result().containing();
          if (!questions.itemsNamed(criteria.containing()).containsAll(required)) {
            terminal.warn(
                "Job \"%s\" has only the itemsets that hold %s."
                    .formatted(job, Text.set(required)));
          }
          int maxSize = questions.result().maxSize();
          if (criteria.maxSize() > maxSize) {
            terminal.warn(
                "Job \"%s\" has only the itemsets of up to %d items.".formatted(job, maxSize));
          }
          action.accept(questions);
        });
  }
}
