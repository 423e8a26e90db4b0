package dev.wildset.jobs.run;

import dev.wildset.engine.EngineName;
import dev.wildset.engine.pushdown.InDatabase;
import dev.wildset.engine.pushdown.Placement;
import dev.wildset.engine.pushdown.Pushdown;
import dev.wildset.input.Dataset;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a source to an engine, and mines each of its segments. */
final class MiningWork implements JobWork {
  private final RunContext attempt;
  private final String sourceName;
  private @Nullable OrderLines lines;

  MiningWork(RunContext attempt) {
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
  public Done compute(@Nullable Supplier<Run> run) {
    Placement placement = attempt.clock().get(Phase.LOAD, () -> place(run == null));
    // An open snapshot would hold back vacuum for as long as the mining takes.
    close();
    if (placement instanceof Placement.InMemory heap) {
      return mine(heap, run);
    }
    try (Pushdown pushdown = (Pushdown) placement) {
      return mine(pushdown, run);
    }
  }

  @Override
  public void close() {
    if (lines != null) {
      lines.close();
      lines = null;
    }
  }

  private Placement place(boolean isDry) {
    Job job = attempt.job();
    if (lines == null) {
      return new Placement.InMemory(Map.of("", Objects.requireNonNull(job.dataset())), "");
    }
    boolean isFile = lines.source().isFile();
    EngineName engine = job.settings().engine();
    if (isDry && isFile && engine == EngineName.AUTO) {
      Placement loaded =
          Placement.choose(lines, false, attempt.store(), request(EngineName.MEMORY));
      String reason = "A dry run on a file opens no database.";
      return new Placement.InMemory(((Placement.InMemory) loaded).segments(), reason);
    }
    boolean isInStore = !isFile && job.sourceDatabase() == null;
    return Placement.choose(lines, isInStore, attempt.store(), request(engine));
  }

  private Placement.Request request(EngineName engine) {
    Progress progress = attempt.progress();
    return new Placement.Request(
        engine,
        attempt.settings().threads(),
        progress.wantsPlans() ? progress::notice : null,
        attempt.guard());
  }

  private Done mine(Placement.InMemory heap, @Nullable Supplier<Run> run) {
    List<ResultSummary> findings = new ArrayList<>();
    ReadSummary reading = new ReadSummary(sourceName, List.of());
    for (Map.Entry<String, Dataset> segment : heap.segments().entrySet()) {
      Dataset dataset = segment.getValue();
      if (findings.isEmpty() || dataset.reading().warnings().size() > reading.warnings().size()) {
        reading = dataset.reading();
      }
      int threads = attempt.settings().threads();
      Transactions data = new MemoryTransactions(dataset, heap.reason(), threads, attempt.guard());
      findings.add(mine(segment.getKey(), data, run));
    }
    return new Done(reading, findings, 0);
  }

  private Done mine(Pushdown pushdown, @Nullable Supplier<Run> run) {
    List<ResultSummary> findings = new ArrayList<>();
    for (String segment : pushdown.segments()) {
      attempt.progress().stage("Indexing in the database");
      try (InDatabase data = attempt.clock().get(Phase.LOAD, () -> pushdown.open(segment))) {
        findings.add(mine(segment, new DatabaseTransactions(data, pushdown.reading()), run));
      }
    }
    return new Done(pushdown.reading(), findings, pushdown.statements());
  }

  private ResultSummary mine(String segment, Transactions data, @Nullable Supplier<Run> run) {
    Job job = attempt.job();
    String name = job.definition().isGrouped() ? job.name() + "/" + segment : job.name();
    Optional<ResultWriter> writer = Optional.ofNullable(run).map(begun -> begun.get().result(name));
    return new SegmentMiner(attempt, name, data, writer).mine();
  }
}
