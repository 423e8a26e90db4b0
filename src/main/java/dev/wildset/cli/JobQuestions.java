package dev.wildset.cli;

import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.store.Store;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The job that a command asks about, and where its result is. */
final class JobQuestions {
  @Parameters(index = "0", paramLabel = "JOB", description = "The job to ask.")
  private String job = "";

  @Mixin private final StoreOptions store = new StoreOptions();

  /** Asks about these items, after a warning for each that the job does not know. */
  void ask(Terminal terminal, List<String> items, Consumer<Questions> asker) {
    try (Store opened = store.open(terminal)) {
      Questions.ask(
          opened,
          job,
          new OutputBudget(terminal),
          questions -> {
            questions.unknownItemWarnings(items).forEach(terminal::warn);
            asker.accept(questions);
            return true;
          });
    }
  }

  /** Asks about itemsets, after a warning if the job has more that are frequent than it holds. */
  void ask(Terminal terminal, Criteria criteria, Consumer<Questions> asker) {
    ask(
        terminal,
        Stream.concat(criteria.containing().stream(), criteria.excluding().stream()).toList(),
        questions -> {
          List<String> required = questions.result().containing();
          if (!criteria.containing().containsAll(required)) {
            terminal.warn(
                "Job \"%s\" has only the itemsets that hold %s."
                    .formatted(job, Text.set(required)));
          }
          asker.accept(questions);
        });
  }
}
