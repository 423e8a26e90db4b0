package dev.wildset.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.wildset.cli.Main;
import dev.wildset.cli.output.Terminal;
import dev.wildset.core.Names;
import dev.wildset.query.View;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ExportTest {
  private static final List<String> AWKWARD =
      List.of("crème", "茶", "a,b", "5\" nail", "O'Neil", "{x}", "*", "NULL", "007", "7");
  private static final List<String> FORMULAS = List.of("=1+1", "+49", "-x", "@SUM(A1)", "'=quoted");
  private static final List<String> HARMLESS =
      List.of("a;b", "two\nlines", "'tis", "a=b", "back\\");

  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:export;DB_CLOSE_DELAY=-1");
  private static final List<TestDatabase> DATABASES = List.of(H2, TestDatabase.postgres());

  @BeforeAll
  static void mine() {
    for (TestDatabase database : DATABASES) {
      mine(database, "awkward", line(AWKWARD).repeat(2), "--min-count=2");
      mine(database, "all", "a,b\na,b\na\nc,rare one\n", "--min-count=1");
      mine(
          database,
          "all",
          "a,b\na,b\na\nc\nc,rare one\n",
          "--min-count=2",
          "--also=closed,keys,border,rules");
      Cli.on(database.url()).run("sweep", "all", "--min-count=2,3").succeeded();
    }
    mine(H2, "cells", line(FORMULAS) + line(HARMLESS), "--min-count=1");
    mine(H2, "long", line(IntStream.range(0, 70).mapToObj(i -> "i" + i).toList()), "--min-count=1");
  }

  @ParameterizedTest
  @FieldSource("DATABASES")
  void awkwardNamesSurviveFromFileToDatabaseToExport(TestDatabase database) {
    List<String> sorted = AWKWARD.stream().sorted(Names.ORDER).toList();
    assertThat(column(csv(database, "awkward", "items"), "item"))
        .containsExactlyInAnyOrderElementsOf(AWKWARD);
    assertThat(column(csv(database, "awkward", "facets"), "items").stream().map(ExportTest::array))
        .containsExactly(List.copyOf(sorted));
    assertThat(json(database, "awkward", "facets"))
        .containsExactly(
            Map.of(
                "job",
                "awkward",
                "facet_id",
                1L,
                "items",
                sorted,
                "size",
                10L,
                "count",
                2L,
                "support",
                1.0));
    assertThat(json(database, "awkward", "itemsets")).hasSize(1024).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @FieldSource("DATABASES")
  void everyViewOfAJobIsExportedWithAllItsColumnsAndRows(TestDatabase database) {
    List<String> views =
        database.lines(
            """
            select lower(c.table_name) from information_schema.columns c
            join information_schema.views v on v.table_schema = c.table_schema and v.table_name = c.table_name
            where lower(c.table_schema) = 'wildset' and lower(c.column_name) = 'job'\
            """);
    assertThat(views).hasSameSizeAs(View.values());
    mine(database, "bundled", "a,b\nc\n".repeat(20), "--min-count=2");
    for (String view : views) {
      // Five transactions are too few for a bundle.
      String job = view.equals("bundles") ? "bundled" : "all";
      List<List<Object>> rows =
          database.rows("select * from wildset." + view + " where job = '" + job + "'");
      List<List<String>> table = csv(database, job, view);
      assertThat(table)
          .as(view)
          .hasSize(rows.size() + 1)
          .allMatch(row -> row.size() == rows.get(0).size());
      assertThat(json(database, job, view)).as(view).hasSameSizeAs(rows);
    }
  }

  @Test
  void csvHasAByteOrderMarkQuotedTextAndBareNumbers() {
    assertThat(export(H2, "all", "flat_rules").succeeded().out())
        .startsWith(
            "\ufeffjob,rule_id,lhs,rhs,count,support,confidence,coverage,lift,leverage,conviction,"
                + "jaccard,kulczynski,imbalance,zhang,p_value\r\n")
        .containsPattern("\"all\",\\d,\"b\",\"a\",2,0.4,1,0.4,1.666+7,0.16,(,0\\.\\d+){5}\r\n");
  }

  @Test
  void cellsThatASpreadsheetWouldRunStayTextAndTheUserIsTold() {
    List<String> expected = new ArrayList<>(HARMLESS);
    FORMULAS.forEach(formula -> expected.add("'" + formula));
    assertThat(column(csv(H2, "cells", "items"), "item"))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(export(H2, "cells", "items").err()).contains("apostrophe", "5 cells");
    assertThat(
            json(H2, "cells", "items").stream()
                .map(row -> ((Map<?, ?>) row).get("item").toString()))
        .containsAll(FORMULAS)
        .containsAll(HARMLESS);
  }

  @Test
  void aTotalPastTwoToThe64KeepsItsDigits() {
    assertThat(column(csv(H2, "long", "jobs"), "itemsets"))
        .containsExactly("1180591620717411303424");
    assertThat(export(H2, "long", "jobs", "--format=json").out())
        .contains("\"itemsets\":\"1180591620717411303424\"");
  }

  @Test
  void fimiHasASetALineAndCanBeCompressedAgain() {
    assertThat(export(H2, "all", "itemsets", "--format=fimi").succeeded().out().lines())
        .containsExactlyInAnyOrder("", "a", "b", "a b", "c");
    String facets = export(H2, "all", "facets", "--format=fimi").succeeded().out();
    Outcome again =
        Cli.bare()
            .reading(facets.getBytes(UTF_8))
            .run("compress", "--dry-run", "--file=-", "--layout=fimi", "--json");
    assertThat(again.succeeded().json()).containsEntry("itemsets", "5");
  }

  @ParameterizedTest
  @FieldSource("DATABASES")
  void aNameThatFimiCannotHoldIsRefusedBeforeAnythingIsWritten(TestDatabase database) {
    Outcome refused = export(database, "awkward", "itemsets", "--format=fimi");
    assertThat(refused.failedWith(2)).contains("5\" nail", "--format csv");
    assertThat(refused.out()).isEmpty();
    assertThat(
            export(database, "awkward", "itemsets", "--format=fimi", "--excluding=5\" nail")
                .succeeded()
                .out())
        .hasLineCount(512);
  }

  @Test
  void tooManyItemsetsAreRefusedWithTheirNumberAndNoOutput() {
    Outcome refused = export(H2, "long", "itemsets");
    assertThat(refused.failedWith(3)).contains("1180591620717411303424");
    assertThat(refused.out()).isEmpty();
    assertThat(csv(H2, "long", "itemsets", "--size=2")).hasSize(1 + 70 * 69 / 2);
  }

  @Test
  void anExportWithoutRowsIsStillAWholeFile() {
    assertThat(csv(H2, "long", "rules")).hasSize(1);
    assertThat(json(H2, "long", "rules")).isEmpty();
  }

  @Test
  void senselessRequestsAreBadUsage() {
    assertThat(export(H2, "all", "facet").failedWith(2)).contains("Did you mean facets?");
    assertThat(export(H2, "all", "stored_row").failedWith(2)).contains("Choose from itemsets");
    assertThat(export(H2, "all", "rules", "--format=fimi").failedWith(2)).contains("only sets");
    assertThat(export(H2, "all", "facets", "--size=2").failedWith(2)).contains("exported whole");
    assertThat(export(H2, "awkard", "facets").failedWith(2)).contains("awkward");
  }

  @Test
  void anExportOfATrillionItemsetsEndsWhenItsReaderGoesAway() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        Terminal.of(
            InputStream.nullInputStream(), closed, err, Map.of("WILDSET_DB", H2.url()), false);
    String many = "=1000000000000";
    assertThat(
            Main.run(
                terminal,
                "export",
                "long",
                "itemsets",
                "--max-rows" + many,
                "--max-results" + many))
        .isOne();
    assertThat(err.toString(UTF_8)).contains("output is incomplete");
  }

  private static void mine(TestDatabase database, String job, String baskets, String... more) {
    Cli.on(database.url())
        .reading(baskets.getBytes(UTF_8))
        .run("mine", "--name", job, "--file=-", "--layout=baskets", "--no-header", List.of(more))
        .succeeded();
  }

  private static String line(List<String> names) {
    return names.stream()
        .map(name -> '"' + name.replace("\"", "\"\"") + '"')
        .collect(joining(",", "", "\n"));
  }

  private static Outcome export(TestDatabase database, String... arguments) {
    return Cli.on(database.url()).run("export", List.of(arguments));
  }

  private static List<List<String>> csv(TestDatabase database, String... arguments) {
    String text = export(database, arguments).succeeded().out().substring(1);
    return CsvReader.builder().ofCsvRecord(text).stream().map(CsvRecord::getFields).toList();
  }

  private static List<String> column(List<List<String>> table, String name) {
    return table.stream().skip(1).map(row -> row.get(table.get(0).indexOf(name))).toList();
  }

  private static List<Object> json(TestDatabase database, String job, String view) {
    return array(export(database, job, view, "--format=json").succeeded().out());
  }

  private static List<Object> array(String json) {
    return List.copyOf((List<?>) Cli.parseObject("{\"array\":" + json + "}").get("array"));
  }
}
