package dev.wildset.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Installation;
import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A master, a worker and its two executors, each a process of its own on the loopback address. */
class ClusterTest {
  private static final String PASSWORD = "correct-horse-battery";
  private static final String WAITING =
      "select count(*) from pg_locks where locktype = 'advisory' and objid = 4242 and not granted";

  @TempDir private static Path folder;
  private static Installation installed;
  private static Program master;
  private static Program worker;
  private static String url;

  @BeforeAll
  static void startCluster() throws Exception {
    installed = Installation.in(folder);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://127.0.0.1:" + port;
    master =
        installed.spark(
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            "" + port,
            "--webui-port",
            "0");
    await(master, () -> Files.readString(master.err()).contains("ALIVE"));
    worker =
        installed.spark(
            "org.apache.spark.deploy.worker.Worker",
            "--host",
            "127.0.0.1",
            "--webui-port",
            "0",
            "--cores",
            "2",
            "--memory",
            "2g",
            "--work-dir",
            folder + "/work",
            url);
  }

  @AfterAll
  static void stopCluster() {
    Stream.of(worker, master)
        .filter(Objects::nonNull)
        .flatMap(
            program ->
                Stream.concat(
                    Stream.of(program.process().toHandle()), program.process().descendants()))
        .toList()
        .forEach(ClusterTest::kill);
  }

  @Test
  void killedExecutorsLoseAndDoubleNothingAndAKilledDriverLeavesTheLastResult() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    database.execute(
        """
        create table lines as select basket, item
        from generate_series(1, 28) item, generate_series(1, 4000) basket
        where hashint4(basket * 32 + item) > 0
        """);
    List<String> source =
        List.of("--table", "lines", "--tid", "basket", "--item", "item", "--no-findings");
    Cli.on(database.url())
        .run(
            Stream.concat(
                    Stream.of("mine", "--name", "memory", "--min-count", "110"), source.stream())
                .toArray())
        .succeeded();
    // A task that has sent its facets waits in its commit for as long as the test holds this lock.
    database.execute(
        "create function pause() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock_shared(4242); return null; end'",
        """
        create constraint trigger pause after insert on wildset.stored_written_part_shared
        initially deferred for each row when (new.part >= 0) execute function pause()
        """);

    Path events = Files.createDirectories(folder.resolve("events"));
    List<String> logged =
        settings(
            "eventLog.enabled=true",
            "eventLog.dir=" + events.toUri(),
            "eventLog.compress=false",
            "wildset.sliceMillis=1",
            "wildset.partitions=4",
            "locality.wait=0");
    Program driver;
    try (Connection gate = database.connect()) {
      TestDatabase.rows(gate, "select pg_advisory_lock(4242)");
      driver = mine(database, "512m", "600m", source, List.of("--min-count", "110"), logged);
      await(
          driver,
          () -> executors().size() == 2 && textIn(events).contains("Wildset search, round 2"));
      List<ProcessHandle> first = executors();
      assertThat(first)
          .allMatch(executor -> !executor.info().commandLine().orElseThrow().contains(PASSWORD));
      kill(first.get(0));
      // What is read again must come from the first snapshot.
      database.execute("update lines set item = item + 100 where basket % 7 = 0");

      await(driver, () -> database.number(WAITING) == 2);
      kill(first.get(1));
    }
    // The dead task's commit now goes through, and Spark runs that task again all the same.
    assertThat(driver.outcome().succeeded().err()).isEmpty();
    Results.assertSame(database, "spark", "memory");
    assertThat(textIn(events)).contains("ExecutorLostFailure").doesNotContain(PASSWORD);
    assertThat(textIn(folder.resolve("work"))).contains("Running task").doesNotContain(PASSWORD);

    try (Connection gate = database.connect()) {
      TestDatabase.rows(gate, "select pg_advisory_lock(4242)");
      Program doomed =
          mine(
              database,
              "512m",
              "600m",
              source,
              List.of("--min-count", "900"),
              settings("cores.max=1"));
      await(doomed, () -> database.number(WAITING) > 0);
      kill(doomed.process().toHandle());
    }
    Results.assertSame(database, "spark", "memory");
  }

  @Test
  void withoutSparkTheMessageSaysWhatToInstall() throws Exception {
    List<String> words =
        List.of(
            "mine",
            "--name",
            "x",
            "--file",
            Path.of("examples/bakery.csv").toAbsolutePath().toString(),
            "--dry-run",
            "--engine",
            "spark");
    assertThat(installed.wildset("256m", Map.of("SPARK_HOME", ""), words).outcome().failedWith(2))
        .contains("Install Apache Spark 4, and set SPARK_HOME");
  }

  @Test
  void executorsThatCannotStartEndTheRunAndPointToTheirLog() throws Exception {
    Program driver =
        mine(
            TestDatabase.h2(),
            "512m",
            "600m",
            List.of("--file", Path.of("examples/bakery.csv").toAbsolutePath().toString()),
            settings("network.maxRemoteBlockSizeFetchToMem=1g"));
    assertThat(driver.outcome().failedWith(1)).contains("end before they run a task", "stderr");
    assertThat(textIn(folder.resolve("work"))).contains("maxRemoteBlockSizeFetchToMem'");
  }

  /**
   * Each basket is one of 500 disjoint sets of 40 items, less one of them. Each of those comes 30
   * times, so at count 60 the facets are the subsets of 38 items.
   */
  @Test
  @EnabledIfSystemProperty(named = "wildset.slow", matches = "true")
  void transactionsOfSeveralTimesEveryHeapAreMinedRightly() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    database.execute(
        """
        create unlogged table large as select items
        from (
          select kind, absent, array_agg(md5(kind || '/' || item)) as items
          from generate_series(1, 500) kind, generate_series(1, 40) absent, generate_series(1, 40) item
          where item <> absent group by kind, absent) lists, generate_series(1, 30)
        """);
    assertThat(database.number("select pg_table_size('large')")).isGreaterThan(4L * (160 << 20));
    // Spark refuses so small a heap unless its reserve and its largest fetch are lowered.
    Program driver =
        mine(
            database,
            "160m",
            "160m",
            List.of("--table", "large", "--items", "items"),
            List.of("--min-count", "60"),
            settings(
                "testing.reservedMemory=60000000",
                "network.maxRemoteBlockSizeFetchToMem=8m",
                "executor.extraJavaOptions=-XX:+UseSerialGC"));
    assertThat(driver.process().waitFor(10, TimeUnit.MINUTES)).isTrue();
    driver.outcome().succeeded();
    long itemsets = 1 + 500 * ((1L << 40) - 1 - 40 - 1);
    assertThat(database.rows("select transactions, facets, itemsets from wildset.jobs").toString())
        .isEqualTo("[[600000, %d, %d]]".formatted(500 * 780, itemsets));
    assertThat(
            database.number("select count(*) from wildset.facets where size = 38 and count = 60"))
        .isEqualTo(500 * 780);
  }

  @SafeVarargs
  private static Program mine(
      TestDatabase database, String driverHeap, String executorHeap, List<String>... options)
      throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "mine",
                "--name",
                "spark",
                "--db",
                database.url(),
                "--engine",
                "spark",
                "--spark-master",
                url));
    words.addAll(
        settings(
            "ui.enabled=false",
            "executor.cores=1",
            "executor.memory=" + executorHeap,
            "executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
    Stream.of(options).forEach(words::addAll);
    return installed.wildset(driverHeap, Map.of("PGPASSWORD", PASSWORD), words);
  }

  private static List<String> settings(String... settings) {
    return Stream.of(settings).map(setting -> "--spark-conf=spark." + setting).toList();
  }

  private static List<ProcessHandle> executors() {
    return worker.process().children().toList();
  }

  private static void kill(ProcessHandle process) {
    process.destroyForcibly();
    process.onExit().join();
  }

  private static String textIn(Path tree) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(one -> !one.toString().endsWith(".jar"))
              .toList()) {
        text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return text.toString();
  }

  private static void await(Program program, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(program.process().isAlive() && System.nanoTime() < end)
          .as(Files.readString(program.err()))
          .isTrue();
      Thread.sleep(100);
    }
  }
}
