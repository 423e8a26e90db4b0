package dev.wildset.jobs;

import dev.wildset.input.Reading;
import dev.wildset.store.Run;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The computing part of a job, on a source that is open. */
interface Work extends AutoCloseable {
  /** How the source was read, what was found, and how many statements counted support. */
  record Done(Reading reading, List<Findings> findings, long statements) {}

  static Work open(Attempt attempt) {
    attempt.progress().stage("Reading");
    boolean mines = attempt.job().definition().kind() == Definition.Kind.MINE;
    return attempt
        .clock()
        .get(Summary.Phase.LOAD, () -> mines ? new MiningWork(attempt) : new Compression(attempt));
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
