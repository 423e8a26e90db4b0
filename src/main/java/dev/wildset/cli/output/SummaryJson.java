package dev.wildset.cli.output;

import dev.wildset.export.JsonObject;
import dev.wildset.input.ReadSummary;
import dev.wildset.jobs.run.Estimate;
import dev.wildset.jobs.run.ResultSummary;
import dev.wildset.jobs.run.ResultSummary.Basis;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.store.catalog.JobResult;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a run or a result into the object that {@code --json} prints. */
public final class SummaryJson {
  private SummaryJson() {}

  public static JsonObject of(@Nullable String job, RunSummary summary) {
    JsonObject json = new JsonObject();
    json.put("job", job).put("status", summary.status());
    Estimate estimate = summary.estimate().orElse(null);
    if (summary.segmented() && estimate != null) {
      add(json, estimate).put("segments", eachSegment(summary.results()));
    } else if (summary.segmented()) {
      addSegments(json, summary.results());
    } else {
      add(json, summary.results().get(0), estimate);
    }
    if (summary.statements() > 0) {
      json.put("statements", summary.statements());
    }
    ReadSummary reading = summary.reading();
    List<String> warnings = new ArrayList<>(summary.warnings());
    if (reading != null) {
      json.put("source", reading.description());
      warnings.addAll(reading.warnings());
    }
    json.put("warnings", warnings);
    JsonObject millis = new JsonObject();
    summary.times().forEach((phase, time) -> millis.put(phase.toString(), time.toMillis()));
    return json.put("millis", millis.put("total", summary.total().toMillis()));
  }

  /** A published result, with the columns of the view {@code jobs}. */
  public static JsonObject of(JobResult result) {
    JsonObject json = new JsonObject().put("job", result.job()).put("run_id", result.runId());
    return add(json, ResultSummary.of(result, List.of()), null)
        .put("finished_at", result.finishedAt())
        .put("confirmed_at", result.confirmedAt());
  }

  private static JsonObject add(JsonObject json, Estimate estimate) {
    return json.put("estimated_facets", Math.round(estimate.facets()))
        .put("estimated_seconds", Math.ceil(10 * estimate.seconds()) / 10)
        .put("estimated_bytes", Math.round(estimate.bytes()));
  }

  private static List<JsonObject> eachSegment(List<ResultSummary> segments) {
    return segments.stream()
        .map(s -> add(new JsonObject().put("job", s.job()), s, s.estimate()))
        .toList();
  }

  private static JsonObject add(JsonObject json, ResultSummary found, @Nullable Estimate estimate) {
    Basis basis = found.basis();
    json.put("engine", basis == null ? null : basis.engine());
    if (basis != null && !basis.engineReason().isEmpty()) {
      json.put("engine_reason", basis.engineReason());
    }
    json.put("transactions", basis == null ? null : basis.transactions())
        .put("min_count", basis == null ? null : basis.minCount());
    if (estimate != null) {
      add(json, estimate);
    } else {
      json.put("facets", found.facets())
          .put("compressed_rows", found.rows())
          .put("itemsets", found.itemsets());
    }
    Optional.ofNullable(found.findings().bundles())
        .ifPresent(all -> json.put("bundles", all.size()));
    Optional.ofNullable(found.findings().note()).ifPresent(note -> json.put("findings_note", note));
    found.extras().forEach((extra, count) -> json.put(extra.view(), count));
    return found.notes().isEmpty() ? json : json.put("message", String.join(" ", found.notes()));
  }

  /** The job's own fields are the sums over its segments, or what they all have in common. */
  public static void addSegments(JsonObject json, List<ResultSummary> segments) {
    List<Basis> bases = segments.stream().map(s -> Objects.requireNonNull(s.basis())).toList();
    json.put("engine", commonValue(bases, Basis::engine))
        .put("transactions", bases.stream().mapToLong(Basis::transactions).sum())
        .put("min_count", commonValue(bases, Basis::minCount))
        .put("facets", segments.stream().mapToLong(ResultSummary::facets).sum())
        .put("compressed_rows", segments.stream().mapToLong(ResultSummary::rows).sum())
        .put(
            "itemsets",
            segments.stream().map(ResultSummary::itemsets).reduce(BigInteger.ZERO, BigInteger::add))
        .put("segments", eachSegment(segments));
  }

  private static @Nullable Object commonValue(List<Basis> bases, Function<Basis, Object> field) {
    List<Object> values = bases.stream().map(field).distinct().toList();
    return values.size() == 1 ? values.get(0) : null;
  }
}
