package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.query.Questions;
import java.util.List;
import java.util.stream.Stream;

/** A command that lists the best of one kind of finding, and says if some are missing. */
abstract class FindingsCommand extends QuestionCommand {
  /** The items that the command line names. */
  abstract List<String> items();

  abstract void print(Terminal terminal, Questions questions);

  @Override
  public final void run(Terminal terminal) {
    job.ask(
        terminal,
        items(),
        questions -> {
          print(terminal, questions);
          Stream.ofNullable(questions.result().findingsNote()).forEach(terminal::warn);
        });
  }
}
