package dev.wildset.jobs.run;

import dev.wildset.input.ReadSummary;
import dev.wildset.jobs.options.Definition;
import dev.wildset.store.publish.Run;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The computing part of a job, on a source that is open. */
interface JobWork extends AutoCloseable {
  /** How the source was read, what was found, and how many statements counted support. */
  record Done(ReadSummary reading, List<ResultSummary> findings, long statements) {}

  static JobWork open(RunContext attempt) {
    attempt.progress().stage("Reading");
    boolean mines = attempt.job().definition().kind() == Definition.Kind.MINE;
    return attempt
        .clock()
        .get(
            RunSummary.Phase.LOAD,
            () -> mines ? new MiningWork(attempt) : new Compression(attempt));
  }

  /** A text that changes whenever the data does. Only for a source that can be read again. */
  String fingerprint();

  /**
   * Computes everything, and writes it to the run unless this is a dry one. It asks for the run
   * only once the source is read.
   */
  Done compute(@Nullable Supplier<Run> run);

  @Override
  void close();
}
