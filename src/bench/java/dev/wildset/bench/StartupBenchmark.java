package dev.wildset.bench;

import dev.wildset.testing.TestDatabase;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "startup",
    description = "A warm `wildset jobs` against a bare JVM that connects and runs one query.")
final class StartupBenchmark implements Benchmark {
  @Option(names = "--repeats", description = "Runs of each; default ${DEFAULT-VALUE}.")
  private int repeats = 11;

  @Override
  public void run() throws Exception {
    Table table = new Table("Database", "`wildset jobs` (s)", "Bare JVM (s)", "Ratio");
    measure(table, "PostgreSQL", TestDatabase.postgres(), org.postgresql.Driver.class);
    measure(table, "H2", TestDatabase.h2(), org.h2.Driver.class);
  }

  private void measure(Table table, String name, TestDatabase database, Class<?> driver)
      throws Exception {
    Path example = Command.HOME.resolve("examples/bakery.csv");
    Command.wildset("mine", "--name", "bakery", "--file", example, "--db", database.url()).run();
    Command ours = Command.wildset("jobs", "--db", database.url());
    Command bare =
        Command.of(Path.of(System.getProperty("java.home"), "bin", "java"))
            .and("-cp", home(BareQuery.class) + File.pathSeparator + home(driver))
            .and(BareQuery.class.getName(), database.url());
    double[] seconds = Timing.medians(repeats, () -> listsTheJob(ours), () -> listsTheJob(bare));
    table.row(name, seconds[0], seconds[1], Table.times(seconds[0] / seconds[1]));
  }

  private static void listsTheJob(Command command) throws Exception {
    if (!command.run().out().contains("bakery")) {
      throw new IllegalStateException(command.words() + " did not list the job.");
    }
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
