package dev.wildset.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "mining",
    description = "Facets and rows in a new process, against other miners of maximal sets.")
final class MiningBenchmark implements Benchmark {
  static final String SUITE =
      "chess:1279,chess:639,connect:13512,connect:6756,mushroom:9,retail:9,retail:3,"
          + "T10I4D100K:10,T10I4D100K:3,BMS-WebView-1:30";

  /** A peer that needs less is too quick for a ratio to mean much beside a cold JVM. */
  private static final double SLOW_SECONDS = 1;

  static final String LONGER_CASES =
      "mushroom:2,retail:2,T10I4D100K:2,OnlineRetail:40,large-baskets:400,million-baskets:200:1g";

  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT[:HEAP]",
      split = ",",
      defaultValue = SUITE + "," + LONGER_CASES,
      description =
          "NAME.dat, OnlineRetail by invoice, or generated baskets, at a count."
              + " Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description =
          "Another miner, with {file} and {count} in its command. It prints its number of sets on"
              + " the first line or after \"facets\", and may print \"seconds S\" to leave out"
              + " its reading.")
  private Map<String, String> peers = new LinkedHashMap<>();

  @Option(names = "--other-java", paramLabel = "HOME", description = "Also run on this Java.")
  private Path otherJava;

  @Option(names = "--baseline", paramLabel = "LAUNCHER", description = "Also run this Wildset.")
  private Path baseline;

  @Option(names = "--heap", defaultValue = "128m", description = "Default: ${DEFAULT-VALUE}")
  private String heap;

  @Option(names = "--repeats", defaultValue = "3", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Option(names = "--peer-repeats", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}")
  private int peerRepeats;

  @Option(
      names = "--limit",
      defaultValue = "20",
      description = "Seconds after which a peer is stopped and not repeated. Default: 20")
  private int limit;

  /** The runs of one case. A peer that was stopped has none. */
  private record Runs(
      List<Command.Result> ours,
      List<Command.Result> oneThread,
      List<Command.Result> otherJava,
      List<Command.Result> baseline,
      Map<String, List<Peer.Run>> peers) {}

  @Override
  public void run() throws Exception {
    List<String> columns = new ArrayList<>(List.of("Data, count", "Facets", "Rows ÷ facets"));
    columns.addAll(
        List.of("Wildset", "One thread", "Other Java", "Baseline", "Whole process", "MB"));
    columns.addAll(peers.keySet());
    columns.addAll(List.of("Best peer's MB", "Best peer ÷ Wildset"));
    Table table = new Table(columns.toArray(String[]::new));
    List<Double> speedUps = new ArrayList<>();
    List<Double> rowRatios = new ArrayList<>();
    for (String one : cases) {
      Runs runs = measure(one);
      Command.Result first = runs.ours().get(0);
      double seconds = mining(runs.ours());
      double rowRatio = first.number("compressed_rows") / (double) first.number("facets");
      rowRatios.add(rowRatio);
      List<Object> row =
          new ArrayList<>(List.of(one.replaceFirst(":(\\d+).*", ", $1"), first.number("facets")));
      row.addAll(List.of(rowRatio, seconds, mining(runs.oneThread())));
      row.add(otherJava == null ? "" : mining(runs.otherJava()));
      row.add(baseline == null ? "" : mining(runs.baseline()));
      row.add(median(runs.ours(), Command.Result::seconds));
      row.add((long) median(runs.ours(), Command.Result::peakMegabytes));
      runs.peers().values().forEach(peer -> row.add(peer.isEmpty() ? "stopped" : time(peer)));
      // The limit includes a peer's reading, so it is no lower bound on the time that it reports.
      Optional<List<Peer.Run>> best =
          runs.peers().values().stream()
              .filter(peer -> !peer.isEmpty())
              .min(Comparator.comparingDouble(MiningBenchmark::time));
      if (best.isPresent()) {
        row.add((long) median(best.get(), Peer.Run::peakMegabytes));
        row.add(Table.times(time(best.get()) / seconds));
        if (time(best.get()) > SLOW_SECONDS && !one.startsWith("chess:")) {
          speedUps.add(time(best.get()) / seconds);
        }
      }
      table.row(row.toArray());
    }
    System.out.printf("%nSeconds, medians of %d. Rows ÷ facets: %.3f.%n", repeats, mean(rowRatios));
    if (!speedUps.isEmpty()) {
      System.out.printf(
          "Where the best peer needs over a second (%d cases without chess): %s. Both are"
              + " geometric means.%n",
          speedUps.size(), Table.times(mean(speedUps)));
    }
  }

  private Runs measure(String one) throws Exception {
    String[] parts = one.split(":", -1);
    Path file = datasets.fimi(parts[0]);
    int count = Integer.parseInt(parts[1]);
    Object[] arguments = {"mine", "--dry-run", "--json", "--file", file, "--min-count", count};
    String options = "-Xmx" + (parts.length > 2 ? parts[2] : heap);
    Command ours = Command.wildset(arguments).and("--no-findings").with("JAVA_OPTS", options);
    Runs runs =
        new Runs(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashMap<>());
    for (int repeat = 0; repeat < repeats; repeat++) {
      runs.ours().add(ours.run());
      runs.oneThread().add(ours.and("--threads", 1).run());
      if (otherJava != null) {
        runs.otherJava().add(ours.with("JAVA_HOME", otherJava.toString()).run());
      }
      if (baseline != null) {
        runs.baseline().add(Command.of(baseline).and(arguments).with("JAVA_OPTS", options).run());
      }
      for (var peer : peers.entrySet()) {
        List<Peer.Run> earlier =
            runs.peers().computeIfAbsent(peer.getKey(), k -> new ArrayList<>());
        if (earlier.size() == repeat && repeat < peerRepeats) {
          new Peer(peer.getKey(), peer.getValue())
              .mine(file, count, Duration.ofSeconds(limit))
              .ifPresent(earlier::add);
        }
      }
    }
    checkAgreement(one, runs);
    return runs;
  }

  private static void checkAgreement(String one, Runs runs) {
    Map<String, Long> found = new LinkedHashMap<>();
    found.put("Wildset", runs.ours().get(0).number("facets"));
    found.put("one thread", runs.oneThread().get(0).number("facets"));
    runs.otherJava().forEach(run -> found.put("the other Java", run.number("facets")));
    runs.baseline().forEach(run -> found.put("the baseline", run.number("facets")));
    runs.peers().forEach((name, all) -> all.forEach(run -> found.put(name, run.sets())));
    long rows = runs.ours().get(0).number("compressed_rows");
    if (runs.baseline().stream().anyMatch(run -> run.number("compressed_rows") < rows)) {
      throw new IllegalStateException("The baseline needs fewer rows for " + one + ".");
    }
    if (found.values().stream().distinct().count() > 1) {
      throw new IllegalStateException("The numbers of facets differ for " + one + ": " + found);
    }
  }

  private static double time(List<Peer.Run> runs) {
    return median(runs, Peer.Run::seconds);
  }

  private static double mining(List<Command.Result> runs) {
    return median(runs, run -> run.phase("mine"));
  }

  private static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
    return Timing.median(runs.stream().mapToDouble(figure).toArray());
  }

  private static double mean(List<Double> values) {
    return Timing.geometricMean(values.stream().mapToDouble(value -> value).toArray());
  }
}
