package dev.wildset.bench;

import dev.wildset.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A program to run in a new process, with its time and peak memory measured. */
record Command(List<String> words, Map<String, String> environment) {
  /** The checkout. */
  static final Path HOME = Path.of(System.getProperty("wildset.home", "."));

  /**
   * What a process printed and cost.
   *
   * @param peakMegabytes the resident set, or 0 where the system does not tell
   */
  record Result(String out, String err, double seconds, long peakMegabytes) {
    Map<String, Object> json() {
      return Cli.parseObject(out);
    }

    /** A whole number in the JSON summary. */
    long number(String field) {
      return (Long) json().get(field);
    }

    /** The seconds of a phase in the JSON summary's {@code millis}. */
    double phase(String name) {
      return ((Number) ((Map<?, ?>) json().get("millis")).get(name)).doubleValue() / 1000;
    }
  }

  static Command of(Object... words) {
    return new Command(List.of(), Map.of()).and(words);
  }

  /** The checkout's launcher with these arguments. */
  static Command wildset(Object... arguments) {
    return of(HOME.resolve("wildset")).and(arguments);
  }

  Command and(Object... more) {
    List<String> all = new ArrayList<>(words);
    Arrays.stream(more).map(String::valueOf).forEach(all::add);
    return new Command(all, environment);
  }

  Command with(String variable, String value) {
    Map<String, String> all = new HashMap<>(environment);
    all.put(variable, value);
    return new Command(words, all);
  }

  /** Runs to the end, and throws unless the exit code is 0. */
  Result run() throws IOException, InterruptedException {
    return runWithin(Duration.ofDays(1)).orElseThrow();
  }

  /** As {@link #run}, or nothing if it had to be stopped. */
  Optional<Result> runWithin(Duration limit) throws IOException, InterruptedException {
    Path out = Files.createTempFile("wildset-bench", ".out");
    Path err = Files.createTempFile("wildset-bench", ".err");
    try {
      ProcessBuilder builder = new ProcessBuilder(words);
      builder.environment().putAll(environment);
      long start = System.nanoTime();
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      long peak = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakKilobytes(process));
        if (System.nanoTime() - start > limit.toNanos()) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly().waitFor();
          return Optional.empty();
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(
            words.get(0) + " ended with " + process.exitValue() + ": " + Files.readString(err));
      }
      return Optional.of(
          new Result(Files.readString(out), Files.readString(err), seconds, peak >> 10));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Linux keeps the high-water mark of a process only while it lives. */
  private static long peakKilobytes(Process process) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc", "" + process.pid(), "status"))) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.substring(6, line.length() - 2).strip());
        }
      }
      return 0;
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }
}
