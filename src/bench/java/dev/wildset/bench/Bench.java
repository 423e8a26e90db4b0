package dev.wildset.bench;

import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmarks, which {@code ./benchmark NAME} runs. */
@CommandLine.Command(
    name = "benchmark",
    description = "Measures Wildset against a peer or a baseline. Run nothing else meanwhile.",
    subcommands = {
      // Mining.
      MiningBenchmark.class,
      EstimateBenchmark.class,
      CompressBenchmark.class,
      ScalingBenchmark.class,
      KernelsBenchmark.class,

      // The database.
      PublishBenchmark.class,
      StartupBenchmark.class,
      PushdownBenchmark.class,
      BigTableBenchmark.class,
      RefreshBenchmark.class,

      // Questions and input.
      ReadingBenchmark.class,
      SourcesBenchmark.class,
      QueriesBenchmark.class,

      // Findings.
      FindingsBenchmark.class,
      PairsBenchmark.class,
      SuggestBenchmark.class,
      // The library.
      ClosedBenchmark.class,
      SieveBenchmark.class,
      DualizeBenchmark.class,
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }
}
