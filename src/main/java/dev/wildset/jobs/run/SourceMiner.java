package dev.wildset.jobs.run;

import dev.wildset.core.Heap;
import dev.wildset.db.Login;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.choice.Engines;
import dev.wildset.error.WildsetException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Labels;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.SparkSettings;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.options.Option;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a source to an engine, and mines each of its segments. */
final class SourceMiner implements Computation {
  private final RunContext context;

  private final @Nullable OrderLines lines;
  private boolean isClosed;
  private boolean hasItems;
  private Map<String, Map<String, String>> labels = Map.of();

  /** An option that matches nothing in only some segments is no mistake, and gets no warning. */
  private Optional<Map<String, String>> warningsOfAllSegments = Optional.empty();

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
  public boolean leavesFingerprint() {
    return lines != null && lines.fingerprintsWhileReading();
  }

  @Override
  public Output compute(@Nullable Supplier<Run> run) {
    if (lines != null && lines.source().has(Option.LABEL)) {
      labels = context.clock().get(Phase.LOAD, this::readLabels);
    }
    try (Engine engine = context.clock().get(Phase.LOAD, () -> startEngine(run == null))) {
      // An open snapshot of the source would hold back vacuum for as long as the mining takes.
      if (!engine.mayReadAgain()) {
        close();
      }
      SmallSegments small = new SmallSegments(context.job().definition());
      List<ResultSummary> results = new ArrayList<>();
      for (String segment : small.choose(engine)) {
        try {
          results.add(context.limits().explainingFullHeap(() -> mine(engine, segment, run)));
        } catch (WildsetException e) {
          throw context.job().definition().isGrouped() ? inSegment(e, engine, segment) : e;
        }
        small.check(segment, Objects.requireNonNull(results.get(results.size() - 1).basis()));
      }
      ReadSummary reading = small.warn(engine.reading());
      for (var warning : warningsOfAllSegments.orElse(Map.of()).entrySet()) {
        reading = reading.warn("%s %s", warning.getKey(), warning.getValue());
      }
      return new Output(
          warnOfLargeBaskets(reading, results), hasItems, results, engine.statements());
    }
  }

  /** Gives the warning of the first segment that has one, and only counts the others. */
  private static ReadSummary warnOfLargeBaskets(ReadSummary reading, List<ResultSummary> results) {
    List<String> warnings =
        results.stream()
            .map(result -> result.findings().warning())
            .filter(Objects::nonNull)
            .toList();
    return switch (warnings.size()) {
      case 0 -> reading;
      case 1 -> reading.warn("%s", warnings.get(0));
      default ->
          reading.warn(
              "%s In all, %,d segments have such baskets.", warnings.get(0), warnings.size());
    };
  }

  @Override
  public void close() {
    if (lines != null && !isClosed) {
      lines.close();
      isClosed = true;
    }
  }

  private Map<String, Map<String, String>> readLabels() {
    Labels counted = new Labels(Objects.requireNonNull(lines).source());
    lines.readLabels(counted, context.limits());
    return counted.commonest();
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
    if (request.engine() == EngineName.SPARK) {
      Optional<Login> login = isFile ? Optional.empty() : context.sourceDatabase().login();
      return Engines.readIntoSpark(
          lines,
          SparkSettings.properties(job.settings()),
          login,
          job.settings().maxFacets(),
          request);
    }
    if (isDryRun && isFile && request.engine() == EngineName.AUTO) {
      return Engines.readWithoutStore(lines, "A dry run on a file opens no database.", request);
    }
    boolean isInStore = !isFile && job.sourceDatabase() == null;
    return Engines.read(lines, isInStore, context.store(), request);
  }

  private ResultSummary mine(Engine engine, String segment, @Nullable Supplier<Run> run) {
    Job job = context.job();
    String name = job.definition().isGrouped() ? job.name() + "/" + segment : job.name();
    try (Transactions data = context.clock().get(Phase.LOAD, () -> engine.open(segment))) {
      hasItems |= data.commonestCount() > 0;
      Map<String, String> labelByItem = labels.getOrDefault(segment, Map.of());
      Optional<ResultWriter> writer = context.writer(run, name);
      writer.ifPresent(to -> to.labels(labelByItem));
      SegmentMiner miner = new SegmentMiner(context, name, data, labelByItem, writer);
      ResultSummary result =
          context.settings().estimates()
              ? miner.estimate(ResultEstimator.FULL_NANOS / engine.segments().size())
              : miner.mine().labelled(labelByItem);
      warningsOfAllSegments.ifPresent(all -> miner.warnings().keySet().retainAll(all.keySet()));
      warningsOfAllSegments = Optional.of(miner.warnings());
      return result;
    }
  }

  /** Names the segment in a failure. Its cause stays, since that decides on a second try. */
  private static WildsetException inSegment(WildsetException e, Engine engine, String segment) {
    int size = engine.size(segment);
    String message =
        String.format(
            Locale.ROOT,
            "In segment %s, of %,d transactions: %s",
            CharSlice.quote(segment),
            size,
            e.getMessage());
    if (e.kind() == WildsetException.Kind.LIMIT
        && engine.segments().stream().anyMatch(other -> engine.size(other) > size)) {
      message += " --min-segment-size " + (size + 1) + " leaves this segment out.";
    }
    return new WildsetException(e.kind(), message, e.getCause());
  }
}
