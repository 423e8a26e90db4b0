package dev.wildset.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.jobs.options.Settings;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings never make a run fail. */
class FindingsBudgetTest {
  @Test
  void pairsThatAreTooManyAreLeftOutWithANote(@TempDir Path folder) throws IOException {
    String line =
        IntStream.range(0, 3200).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    Path file = Files.write(folder.resolve("long.dat"), List.of(line));

    Map<String, Object> json =
        Cli.bare()
            .run("mine", "--dry-run", "--file", file, "--min-count=1", "--json")
            .succeeded()
            .json();

    assertThat(json).containsEntry("facets", 1L);
    assertThat((String) json.get("findings_note"))
        .contains("Pairs were left out: there are 5,118,400");
  }

  @Test
  void aStatementThatTheDatabaseRefusesCostsOneSegmentItsFindingsAndNoMore() {
    TestDatabase database = TestDatabase.postgres();
    database.execute(
        "create table lines (shop text, t int, i text)",
        "insert into lines select s, t, i from unnest('{a,b}'::text[]) s, generate_series(1, 9) t, unnest('{x,y}'::text[]) i",
        // The search makes the first such table, and the findings of segment a the second.
        "create sequence made",
        """
        create function refuse() returns event_trigger language plpgsql as $$
        begin
          if current_query() ~* 'create .*table.*_projections' then
            if nextval('public.made') = 2 then
              raise disk_full using message = 'no room';
            end if;
          end if;
        end $$""",
        "create event trigger refuse on ddl_command_start execute function refuse()");

    Cli.on(database.url())
        .run(
            List.of(
                "mine --name j --table lines --tid t --item i --group-by shop --min-count 3 --engine tidlist"
                    .split(" ", -1)))
        .succeeded();

    List<String> notes = database.lines("select findings_note from wildset.jobs order by job");
    assertThat(notes.get(0)).contains("Pairs, bundles and suggestions were left out");
    assertThat(database.lines("select distinct job from wildset.pairs")).containsExactly("j/b");
    assertThat(database.lines("select item from wildset.suggest('j/a', '{x}')"))
        .containsExactly("y");
  }

  @Test
  void anAttemptIsGivenUpBeforeTheTimeLimitAndIsNotChargedToTheRun() {
    Settings settings = Settings.of(new OptionValues(Map.of(Option.MAX_SECONDS, List.of("1"))));
    RunLimits limits = new RunLimits(settings, Budget.UNLIMITED, Progress.SILENT);

    var reason =
        limits.tryOptional(
            () -> {
              outlastOneSecond();
              limits.check();
            });

    assertThat(reason)
        .hasValueSatisfying(text -> assertThat(text).contains("too close to --max-seconds"));
    limits.check();
  }

  @Test
  void waitingForTheLockTakesNoTimeFromTheFindings() {
    Settings settings = Settings.of(new OptionValues(Map.of(Option.MAX_SECONDS, List.of("1"))));
    RunLimits limits = new RunLimits(settings, Budget.UNLIMITED, Progress.SILENT);

    limits.waitFor(FindingsBudgetTest::outlastOneSecond);

    assertThat(limits.tryOptional(limits::check)).isEmpty();
  }

  @Test
  void aFullHeapEndsOnlyTheAttemptButCancellingEndsTheRun() {
    RunLimits limits = new RunLimits(Settings.DEFAULTS, Budget.UNLIMITED, Progress.SILENT);
    Runnable fillHeap =
        () -> {
          throw new OutOfMemoryError();
        };
    assertThat(limits.tryOptional(fillHeap))
        .hasValueSatisfying(text -> assertThat(text).contains("heap"));

    Budget cancelled =
        () -> {
          throw Failures.failed("Cancelled.");
        };
    RunLimits stopped = new RunLimits(Settings.DEFAULTS, cancelled, Progress.SILENT);
    assertThatThrownBy(() -> stopped.tryOptional(stopped::check)).hasMessage("Cancelled.");
  }

  private static void outlastOneSecond() {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(1100);
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }
}
