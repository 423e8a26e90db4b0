package dev.wildset.store.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.store.Results;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refresh in a process of its own is killed with SIGKILL. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class KillContract {
  /** Each basket of the changed source lacks one item, so at count 7 any 7 items are a facet. */
  private static final int ITEMS = 14;

  private static final long FACETS = 3432;

  TestDatabase database;
  Path file;

  abstract TestDatabase newDatabase();

  /** Makes the victim stop inside a statement, as in {@code insert on wildset.stored_row_mark}. */
  abstract void setTrap(String event);

  abstract void awaitTrap(Process victim) throws Exception;

  abstract void removeTrap();

  @BeforeAll
  void create(@TempDir Path folder) {
    database = newDatabase();
    file = folder.resolve("baskets.dat");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Reading",
        "2000",
        "insert on wildset.stored_row_mark",
        "update on wildset.stored_run"
      })
  void lastResultIsWholeAndTheNextRunSucceeds(String moment) throws Exception {
    List<String> before = publishSmallResultAndChangeTheSource();
    boolean inStatement = moment.contains(" on ");
    if (inStatement) {
      setTrap(moment);
    }
    Process victim = start(List.of(), moment);
    try {
      if (inStatement) {
        awaitTrap(victim);
      } else {
        awaitReady(victim);
      }
      cli().run("refresh").failedWith(4);
    } finally {
      victim.destroyForcibly().waitFor();
    }
    removeTrap();
    assertRecovers(before);
  }

  List<String> publishSmallResultAndChangeTheSource() throws IOException {
    Files.writeString(file, "a b\nc\n".repeat(ITEMS));
    cli()
        .run(
            "mine",
            "--name",
            "job",
            "--file",
            file,
            "--layout",
            "fimi",
            "--min-count",
            ITEMS / 2,
            "--keep",
            0)
        .succeeded();
    List<String> before = everything();
    Files.write(
        file,
        IntStream.range(0, ITEMS)
            .mapToObj(
                absent ->
                    String.join(
                        " ",
                        IntStream.range(0, ITEMS)
                            .filter(item -> item != absent)
                            .mapToObj(item -> "item" + item)
                            .toList()))
            .toList());
    return before;
  }

  void assertRecovers(List<String> before) {
    assertThat(everything()).isEqualTo(before);
    Map<String, Object> next = cli().run("refresh", "--json").succeeded().json();
    assertThat(next).containsEntry("status", "succeeded").containsEntry("facets", FACETS);
    assertThat(database.number("select count(*) from wildset.facets")).isEqualTo(FACETS);
    assertThat(Results.storedRows(database, "run_id not in (select run_id from wildset.jobs)"))
        .isZero();
    assertThat(database.number("select count(*) from wildset.compressed_rows"))
        .isEqualTo(next.get("compressed_rows"));
    assertThat(database.lines("select status from wildset.runs")).doesNotContain("running");
  }

  Process start(List<String> launcher, String moment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(launcher));
    builder
        .command()
        .addAll(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                database.url(),
                moment));
    return builder.redirectErrorStream(true).start();
  }

  static void awaitReady(Process victim) {
    assertThat(victim.inputReader().lines().anyMatch(Victim.READY::equals))
        .as("the victim got there")
        .isTrue();
  }

  private List<String> everything() {
    List<String> lines =
        database.lines(
            """
            select cast(run_id as varchar) from wildset.jobs
            union all select item from wildset.facet_items
            union all select pattern from wildset.compressed_rows
            union all select item from wildset.items
            order by 1
            """);
    assertThat(lines).hasSize(1 + 3 + 2 + 3);
    return lines;
  }

  private Cli cli() {
    return Cli.on(database.url()).with("WILDSET_RETRY_SECONDS", "0");
  }
}
