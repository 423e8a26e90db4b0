package dev.wildset.jobs;

import dev.wildset.input.Dataset;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Reading;
import dev.wildset.input.Source;
import dev.wildset.jobs.Summary.Phase;
import dev.wildset.pushdown.Engine;
import dev.wildset.pushdown.InDatabase;
import dev.wildset.pushdown.Placement;
import dev.wildset.pushdown.Pushdown;
import dev.wildset.store.ResultWriter;
import dev.wildset.store.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a source to an engine, and mines each of its segments. */
final class MiningWork implements Work {
  private final Attempt attempt;
  private final String sourceName;
  private @Nullable OrderLines lines;

  MiningWork(Attempt attempt) {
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
    if (placement instanceof Placement.Heap heap) {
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
      return new Placement.Heap(Map.of("", Objects.requireNonNull(job.dataset())), "");
    }
    boolean isFile = lines.source().isFile();
    Engine engine = job.settings().engine();
    if (isDry && isFile && engine == Engine.AUTO) {
      Placement loaded = Placement.choose(lines, false, attempt.store(), request(Engine.MEMORY));
      String reason = "A dry run on a file opens no database.";
      return new Placement.Heap(((Placement.Heap) loaded).segments(), reason);
    }
    boolean isInStore = !isFile && job.sourceDatabase() == null;
    return Placement.choose(lines, isInStore, attempt.store(), request(engine));
  }

  private Placement.Request request(Engine engine) {
    Progress progress = attempt.progress();
    return new Placement.Request(
        engine,
        attempt.settings().threads(),
        progress.wantsPlans() ? progress::notice : null,
        attempt.guard());
  }

  private Done mine(Placement.Heap heap, @Nullable Supplier<Run> run) {
    List<Findings> findings = new ArrayList<>();
    Reading reading = new Reading(sourceName, List.of());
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
    List<Findings> findings = new ArrayList<>();
    for (String segment : pushdown.segments()) {
      attempt.progress().stage("Indexing in the database");
      try (InDatabase data = attempt.clock().get(Phase.LOAD, () -> pushdown.open(segment))) {
        findings.add(mine(segment, new DatabaseTransactions(data, pushdown.reading()), run));
      }
    }
    return new Done(pushdown.reading(), findings, pushdown.statements());
  }

  private Findings mine(String segment, Transactions data, @Nullable Supplier<Run> run) {
    Job job = attempt.job();
    String name = job.definition().isGrouped() ? job.name() + "/" + segment : job.name();
    Optional<ResultWriter> writer = Optional.ofNullable(run).map(begun -> begun.get().result(name));
    return new SegmentMiner(attempt, name, data, writer).mine();
  }
}
