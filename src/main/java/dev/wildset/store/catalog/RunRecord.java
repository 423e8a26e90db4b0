package dev.wildset.store.catalog;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What became of a run: a row of the view {@code runs}. */
public record RunRecord(
    String job,
    int runId,
    String status,
    @Nullable String engine,
    Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable String message) {}
