package dev.wildset.jobs.run;

import dev.wildset.core.Heap;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.choice.Engines;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a source to an engine, and mines each of its segments. */
final class SourceMiner implements Computation {
  private final RunContext context;

  private @Nullable OrderLines lines;

  SourceMiner(RunContext context) {
    this.context = context;
    Source source = context.job().definition().source();
    lines = source == null ? null : context.open(source);
  }

  @Override
  public String fingerprint() {
    return Objects.requireNonNull(lines).fingerprint(context.limits());
  }

  @Override
  public Output compute(@Nullable Supplier<Run> run) {
    try (Engine engine = context.clock().get(Phase.LOAD, () -> startEngine(run == null))) {
      // An open snapshot of the source would hold back vacuum for as long as the mining takes.
      close();
      List<ResultSummary> results = new ArrayList<>();
      boolean hasItems = false;
      for (String segment : engine.segments()) {
        try (Transactions data = context.clock().get(Phase.LOAD, () -> engine.open(segment))) {
          hasItems |= data.commonestCount() > 0;
          results.add(mine(segment, data, run));
        }
      }
      return new Output(engine.reading(), hasItems, results, engine.statements());
    }
  }

  @Override
  public void close() {
    if (lines != null) {
      lines.close();
      lines = null;
    }
  }

  private Engine startEngine(boolean isDryRun) {
    Job job = context.job();
    Progress progress = context.progress();
    EngineRequest request =
        new EngineRequest(
            job.settings().engine(),
            job.settings().threads(),
            Heap.bytes(),
            context.limits(),
            progress::stage,
            progress.wantsPlans() ? progress::notice : null);
    if (lines == null) {
      return Engines.of(Objects.requireNonNull(job.dataset()), request);
    }
    boolean isFile = lines.source().isFile();
    if (isDryRun && isFile && request.engine() == EngineName.AUTO) {
      return Engines.readIntoMemory(lines, "A dry run on a file opens no database.", request);
    }
    boolean isInStore = !isFile && job.sourceDatabase() == null;
    return Engines.read(lines, isInStore, context.store(), request);
  }

  private ResultSummary mine(String segment, Transactions data, @Nullable Supplier<Run> run) {
    Job job = context.job();
    String name = job.definition().isGrouped() ? job.name() + "/" + segment : job.name();
    Optional<ResultWriter> writer = context.writer(run, name);
    return new SegmentMiner(context, name, data, writer).mine();
  }
}
