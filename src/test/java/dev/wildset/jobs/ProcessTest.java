package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
class ProcessTest {
  @TempDir Path folder;

  @Test
  void veryManyDistinctItemsFitASmallHeapAndADryRunLoadsNoDatabaseLibrary() throws Exception {
    StringBuilder text = new StringBuilder();
    for (int t = 0; t < 200_000; t++) {
      text.append("a u").append(t).append(t % 2 == 0 ? " b\n" : "\n");
    }
    Path file = Baskets.write(folder, ".dat", text.toString());
    List<String> java = List.of("-Xmx256m", "-Xlog:class+load:file=classes.log");
    Outcome run =
        Program.start(folder, java, "mine", "--dry-run", "--file", file, "--min-count", 2)
            .outcome();
    assertThat(run.succeeded().out())
        .contains("from 1 facet")
        .containsPattern("100,000 +50% +a, b");
    assertThat(folder.resolve("wildset.mv.db")).doesNotExist();
    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("dev.wildset.jobs.run.Runner")
        .doesNotContain("org.jooq", "org.h2", "org.postgresql", "org.flywaydb", "com.zaxxer");
  }

  @Test
  void aFullHeapEndsTheRunWithAdviceAndNoTrace() throws Exception {
    // Resuming keeps every generator, and each pair of these items is one.
    StringBuilder text = new StringBuilder(Baskets.range(0, 2999, 1));
    text.append(Baskets.range(3000, 3000, 1)).append(Baskets.range(1500, 4499, 1));
    Path file = Baskets.write(folder, ".dat", text.toString());
    Path known = Baskets.write(folder, ".txt", Baskets.range(0, 2999, 1));
    List<String> java = List.of("-Xmx24m", "-XX:+UseParallelGC");
    Outcome run =
        Program.start(
                folder,
                java,
                "mine",
                "--dry-run",
                "--file",
                file,
                "--min-count",
                1,
                "--known-facets",
                known)
            .outcome();
    assertThat(run.failedWith(3)).contains("heap", "--min-count 2", "-Xmx").hasLineCount(1);
  }

  @Test
  void aSignalCancelsTheRunAndTheJobRefreshesFromAnotherFolder() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    Cli cli = Cli.on(database.url());
    Path relative = Path.of("").toAbsolutePath().relativize(Baskets.of(folder, "ab*2"));
    cli.run("mine", "--name", "job", "--file", relative).succeeded();

    Path endless = Baskets.allButOne(folder, 40);
    Program program =
        Program.start(
            folder,
            List.of(),
            "mine",
            "--name",
            "job",
            "--db",
            database.url(),
            "--file",
            endless,
            "--min-count",
            20);
    while (program.process().isAlive()
        && database.number("select count(*) from wildset.stored_item") <= 2) {
      Thread.sleep(50);
    }
    program.process().destroy();

    // On a busy machine the run has time to warn of its size.
    assertThat(program.outcome().failedWith(1)).matches("(warning: .*\n)?error: Cancelled\\.\n");
    assertThat(database.lines("select status, message from wildset.runs order by run_id"))
        .containsExactly("succeeded | null", "failed | Cancelled.");
    assertThat(database.number("select count(*) from wildset.stored_item")).isEqualTo(2);
    assertThat(database.lines("select items from wildset.stored_facet")).containsExactly("[a, b]");
    Outcome refresh = Program.start(folder, List.of(), "refresh", "--db", database.url()).outcome();
    assertThat(refresh.succeeded().out()).isEqualTo("job: unchanged\n");
  }
}
