package dev.wildset.jobs;

import dev.wildset.input.Dataset;
import dev.wildset.input.Loader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Reading;
import dev.wildset.input.Source;
import dev.wildset.jobs.Summary.Phase;
import dev.wildset.store.ResultWriter;
import dev.wildset.store.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands a source to an engine, and mines each of its segments. */
final class Mining implements Work {
  private final Attempt attempt;
  private final String sourceName;
  private @Nullable OrderLines lines;

  Mining(Attempt attempt) {
    this.attempt = attempt;
    Source source = attempt.job().definition().source();
    sourceName = source == null ? "" : source.name();
    lines = source == null ? null : attempt.open(source);
  }

  @Override
  public String fingerprint() {
    return Objects.requireNonNull(lines).fingerprint(attempt.guard());
  }

  @Override
  public Done compute(@Nullable Run run) {
    Map<String, Dataset> segments = attempt.clock().get(Phase.LOAD, this::load);
    close();
    return mine(segments, run);
  }

  @Override
  public void close() {
    if (lines != null) {
      lines.close();
      lines = null;
    }
  }

  private Map<String, Dataset> load() {
    if (lines == null) {
      return Map.of("", Objects.requireNonNull(attempt.job().dataset()));
    }
    return lines.source().isGrouped()
        ? Loader.loadGroups(lines, attempt.guard())
        : Map.of("", Loader.load(lines, attempt.guard()));
  }

  private Done mine(Map<String, Dataset> segments, @Nullable Run run) {
    List<Findings> findings = new ArrayList<>();
    Reading reading = new Reading(sourceName, List.of());
    for (Map.Entry<String, Dataset> segment : segments.entrySet()) {
      Dataset dataset = segment.getValue();
      reading = dataset.reading();
      int threads = attempt.settings().threads();
      Transactions data = new MemoryTransactions(dataset, "", threads, attempt.guard());
      findings.add(mine(segment.getKey(), data, run));
    }
    return new Done(reading, findings, 0);
  }

  private Findings mine(String segment, Transactions data, @Nullable Run run) {
    Job job = attempt.job();
    String name = job.definition().isGrouped() ? job.name() + "/" + segment : job.name();
    Optional<ResultWriter> writer = Optional.ofNullable(run).map(begun -> begun.result(name));
    return new SegmentMiner(attempt, name, data, writer).mine();
  }
}
