package dev.wildset.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "closed",
    description = "Closed itemsets in a new process, against LCM.")
final class ClosedBenchmark implements Benchmark {
  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT",
      split = ",",
      defaultValue = "chess:1918,retail:9",
      description = "NAME.dat at a count. Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Option(
      names = "--lcm",
      required = true,
      paramLabel = "COMMAND",
      description = "Counts closed sets, as in 'lcm C {file} {count}'.")
  private String lcm;

  @Option(names = "--repeats", defaultValue = "5", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Override
  public void run() throws Exception {
    Table table =
        new Table("Data, count", "Closed sets", "Wildset", "With reading", "LCM", "Wildset − LCM");
    for (String one : cases) {
      Path file = datasets.file(one.substring(0, one.lastIndexOf(':')) + ".dat");
      int count = Integer.parseInt(one.substring(one.lastIndexOf(':') + 1));
      Command ours =
          Command.wildset("mine", "--dry-run", "--json", "--file", file, "--min-count", count)
              .and("--also", "closed");
      double[][] seconds = new double[3][repeats];
      long closed = 0;
      for (int repeat = 0; repeat < repeats; repeat++) {
        Command.Result result = ours.run();
        Peer.Run peer = new Peer("LCM", lcm).mine(file, count, Duration.ofHours(1)).orElseThrow();
        closed = result.number("closed_itemsets");
        if (closed != peer.sets()) {
          throw new IllegalStateException(
              one + ": " + closed + " sets, but LCM has " + peer.sets());
        }
        seconds[0][repeat] = result.phase("also");
        seconds[1][repeat] = result.phase("also") + result.phase("load");
        seconds[2][repeat] = peer.seconds();
      }
      double alone = Timing.median(seconds[0]);
      double theirs = Timing.median(seconds[2]);
      table.row(
          one.replace(":", ", "), closed, alone, Timing.median(seconds[1]), theirs, alone - theirs);
    }
    System.out.printf("%nSeconds, medians of %d. LCM's include reading the file.%n", repeats);
  }
}
