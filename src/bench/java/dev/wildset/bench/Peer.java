package dev.wildset.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Another miner, given as {@code NAME=COMMAND} with {@code {file}} and {@code {count}} in the
 * command. It must print the number of sets it found, alone on its first line as LCM does, or after
 * the word {@code facets}. If it prints {@code seconds S}, that is its time, and otherwise the
 * whole process's.
 */
record Peer(String name, String template) {
  private static final Pattern SETS = Pattern.compile("\\A(\\d+)\\s|facets (\\d+)");
  private static final Pattern SECONDS = Pattern.compile("seconds ([\\d.]+)");

  /** One run. */
  record Run(long sets, double seconds, long peakMegabytes) {}

  /** Nothing if the time ran out. */
  Optional<Run> mine(Path file, int count, Duration limit)
      throws IOException, InterruptedException {
    Object[] words =
        Arrays.stream(template.strip().split("\\s+"))
            .map(word -> word.replace("{count}", "" + count).replace("{file}", file.toString()))
            .toArray();
    return Command.of(words).runWithin(limit).map(this::parse);
  }

  private Run parse(Command.Result result) {
    Matcher sets = SETS.matcher(result.out());
    if (!sets.find()) {
      throw new IllegalStateException(name + " printed no number of sets: " + result.out());
    }
    Matcher seconds = SECONDS.matcher(result.out());
    return new Run(
        Long.parseLong(sets.group(sets.group(1) != null ? 1 : 2)),
        seconds.find() ? Double.parseDouble(seconds.group(1)) : result.seconds(),
        result.peakMegabytes());
  }
}
