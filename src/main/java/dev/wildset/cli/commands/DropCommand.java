package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.export.JsonObject;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.publish.JobLock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "drop",
    description = "Removes a job with its results and its history. The source is not touched.",
    footer = "  wildset drop baskets")
final class DropCommand extends StoreCommand implements Subcommand {
  @Parameters(paramLabel = "JOB", description = "The job. Its segments go with it.")
  private String job = "";

  @Override
  public void run(Terminal terminal) {
    String owner = JobResult.rootOf(job);
    try (Store store = storeOptions.open(terminal)) {
      if (!store.catalog().knows(owner)) {
        throw store.catalog().unknown(job);
      }
      if (!owner.equals(job)) {
        throw badInput(
            "\"%s\" names a segment, which goes when its data does. To remove all segments, drop"
                + " %s.",
            job, Text.shellWord(owner));
      }
      store.ownerWarning().ifPresent(terminal::warn);
      try (JobLock lock = store.lock(job)) {
        lock.drop();
      }
    }
    JsonObject answer = new JsonObject().put("job", job).put("status", "dropped");
    json.print(terminal, answer, "Dropped " + job + ".");
  }
}
