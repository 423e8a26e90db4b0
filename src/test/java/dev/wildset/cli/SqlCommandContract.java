package dev.wildset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SqlCommandContract {
  final TestDatabase database;
  final Cli cli;

  SqlCommandContract(TestDatabase database) {
    this.database = database;
    cli = Cli.on(database.url());
    database.execute("create table notes (id int primary key)");
  }

  /** A query for the numbers from 1 to this one, as the column n. */
  abstract String numbersUpTo(long last);

  String sql(Object... arguments) {
    return cli.run("sql", List.of(arguments)).succeeded().out();
  }

  @Test
  void aTableShowsEveryDigitAndNoControlCharacter() {
    String query =
        "select array['a', 'b, c', null] as items, cast(null as int) as nothing, 2024 as n, 0.25"
            + " as share, 123456789012345678901234567890 as huge, 'x' || chr(27) || chr(10) as t;";

    assertThat(sql(query))
        .isEqualTo(
            """
            items              nothing     n  share                            huge  t
            {a, "b, c", NULL}  NULL     2024   0.25  123456789012345678901234567890  x\\x1b\\n
            """);
  }

  @Test
  void jsonKeepsTypesAndBothColumnsOfOneName() {
    String query =
        "select array[1, null] as a, true as a, cast(0.1 as real) as \"Real\", 9007199254740993"
            + " as huge, cast(7 as numeric(30)) as small, date '2024-02-29' as leap";

    assertThat(sql("--json", query))
        .isEqualTo(
            """
            [
            {"a":[1,null],"a_2":true,"Real":0.1,"huge":"9007199254740993","small":7,"leap":"2024-02-29"}
            ]
            """);
  }

  @Test
  void aStatementWithoutRowsIsCommitted() {
    assertThat(sql("select id from notes where id < 0")).isEqualTo("id\n");
    assertThat(sql("--json", "select id from notes where id < 0")).isEqualTo("[]\n");
    assertThat(sql("insert into notes values (1), (2)")).isEqualTo("Changed 2 rows.\n");
    assertThat(sql("create view later as select id from notes where id > 1")).isEqualTo("Done.\n");
    assertThat(database.number("select count(*) from later")).isEqualTo(1);
  }

  @Test
  void rowsArePrintedBeforeTheQueryHasEnded() {
    String query = "select n, 1 / (n - 2500) as q from (" + numbersUpTo(3000) + ") t";
    Cli.Outcome outcome = cli.run("sql", query);

    assertThat(outcome.failedWith(2)).containsIgnoringCase("division by zero");
    assertThat(outcome.out().lines()).hasSize(2001).endsWith("2000  0");
  }

  @Test
  void theStatementCanComeFromStandardInput() {
    byte[] file = "\ufeff-- a; comment\r\nselect ';?' as t;\r\n".getBytes(UTF_8);
    assertThat(cli.reading(file).run("sql", "-").succeeded().out()).isEqualTo("t\n;?\n");
  }

  @Test
  void mistakesNameAWayOut() {
    assertThat(cli.run("sql", "select * from bundles").failedWith(2)).contains("wildset.jobs");
    assertThat(cli.run("sql", "selec 1").failedWith(2)).containsIgnoringCase("syntax error");
    assertThat(cli.run("sql", " ; ").failedWith(2)).contains("is empty");
    assertThat(cli.run("sql", "select 1; select 2").failedWith(2)).contains("one at a time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threads=1 | {clotted cream, scone, tea}",
        "--label=ordered_on | labels",
        "--also=rules | confidence"
      })
  void theSuggestedCommandWorksWhenPastedIntoAShell(String option, String shown)
      throws IOException {
    String summary =
        Cli.bare()
            .run(
                "mine",
                "--name=Ann's \"$HOME\"!",
                "--db=" + database.url(),
                "--file=examples/bakery.csv",
                "--tid=order_id",
                "--item=product",
                "--min-count=40",
                option)
            .succeeded()
            .out();
    List<String> words = Cli.suggestedIn(summary);

    assertThat(Cli.bare().run(words).succeeded().out()).contains(shown);
  }
}
