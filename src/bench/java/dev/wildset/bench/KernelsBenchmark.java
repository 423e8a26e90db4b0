package dev.wildset.bench;

import dev.wildset.core.facets.generators.Kernels;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(name = "kernels", description = "The inner loops of the search, by JMH.")
final class KernelsBenchmark implements Benchmark {
  @Option(names = "--other-java", paramLabel = "HOME", description = "Also run on this Java.")
  private Path otherJava;

  @Override
  public void run() throws RunnerException {
    List<RunResult> own = measure(Path.of(System.getProperty("java.home")));
    List<RunResult> other = otherJava == null ? List.of() : measure(otherJava);
    Table table = new Table("Kernel", "Transactions", "Nanoseconds", "Other Java");
    for (int i = 0; i < own.size(); i++) {
      table.row(
          own.get(i).getPrimaryResult().getLabel(),
          Integer.valueOf(own.get(i).getParams().getParam("transactions")),
          own.get(i).getPrimaryResult().getScore(),
          other.isEmpty() ? "" : other.get(i).getPrimaryResult().getScore());
    }
  }

  private static List<RunResult> measure(Path javaHome) throws RunnerException {
    return List.copyOf(
        new Runner(
                new OptionsBuilder()
                    .include(Kernels.class.getName())
                    .jvm(javaHome.resolve("bin/java").toString())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run());
  }
}
