package dev.wildset.jobs.run;

import dev.wildset.jobs.run.RunSummary.Phase;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** Adds up the time that a run spends in each phase. */
final class Stopwatch {
  private final long started = System.nanoTime();
  private final Map<Phase, Duration> times = new EnumMap<>(Phase.class);

  Stopwatch() {
    for (Phase phase : Phase.values()) {
      times.put(phase, Duration.ZERO);
    }
  }

  <T> T get(Phase phase, Supplier<T> work) {
    long before = System.nanoTime();
    T value = work.get();
    times.merge(phase, Duration.ofNanos(System.nanoTime() - before), Duration::plus);
    return value;
  }

  void run(Phase phase, Runnable work) {
    long before = System.nanoTime();
    work.run();
    times.merge(phase, Duration.ofNanos(System.nanoTime() - before), Duration::plus);
  }

  Map<Phase, Duration> times() {
    return new EnumMap<>(times);
  }

  Duration total() {
    return Duration.ofNanos(System.nanoTime() - started);
  }
}
