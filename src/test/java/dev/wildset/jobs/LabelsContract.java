package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.api.Wildset;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --label} shows names beside the items, which stay the user's keys. */
abstract class LabelsContract extends OnDatabase {
  private static final List<String> COLUMNS =
      List.of("--tid=id", "--item=code", "--label=title", "--min-count=2", "--fold");

  /** Shop, id, code and title. A1 and B2 always go together, and D4 has no title. */
  private final List<String> lines =
      new ArrayList<>(
          List.of(
              "n,1,A1,damaged",
              "n,2,a1,damaged",
              "n,3,B2,",
              "n,40,C3,é",
              "n,41,C3,Z",
              "n,,C3,é",
              "n,41,D4,",
              "n,42,E5, ",
              "s,50,A1,Tee "));

  LabelsContract(TestDatabase database) {
    super(database);
  }

  @BeforeAll
  void sell() {
    for (int id = 1; id <= 12; id++) {
      lines.addAll(
          List.of("n," + id + ",A1,tea <b>", "n," + id + ",B2,jam", "n," + (id + 20) + ",D4,"));
    }
    database.execute(
        "create table titled (shop varchar(9), id varchar(9), code varchar(9), title varchar(9))",
        "insert into titled values ('"
            + String.join(";", lines).replace(",", "','").replace(";", "'),('")
            + "')");
  }

  @ParameterizedTest
  @CsvSource({"table, memory", "table, bitmap", "table, tidlist", "file, memory", "file, tidlist"})
  void theCommonestValueLabelsAnItemInEachSegment(String kind, String engine) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("titled.csv"), "shop,id,code,title\n" + String.join("\n", lines));
    String source = kind.equals("file") ? "--file=" + file : "--table=titled";
    assertThat(
            mine("titles", source, COLUMNS, "--group-by=shop", "--engine", engine)
                .succeeded()
                .out())
        .contains("a1 (tea <b>), b2 (jam)");
    assertThat(view("items", "item, label", "titles/n"))
        .containsExactly("a1 | tea <b>", "b2 | jam", "c3 | Z", "d4 | null", "e5 | null");
    assertThat(view("items", "item, label", "titles/s")).containsExactly("a1 | Tee");
    assertThat(view("pairs", "item, label, other_label", "titles/n"))
        .containsExactly("a1 | tea <b> | jam", "b2 | jam | tea <b>");
    assertThat(view("bundles", "items, labels", "titles/n"))
        .containsExactly("[a1, b2] | [tea <b>, jam]");
  }

  @Test
  void aLabelGivenForAnItemIsAnsweredWithThatItem() {
    String hint = "Did you mean \"b2\", whose label is \"jam\"?";
    assertThat(mine("typed", "--table=titled", COLUMNS, "--containing=jam").failedWith(2))
        .contains(hint);
    assertThat(
            mine("typed", "--table=titled", COLUMNS, "--also=rules", "--rhs-any=jam")
                .succeeded()
                .err())
        .contains(hint);
    assertThat(cli.run("pairs", "typed", "JAM").succeeded().err()).contains(hint);
    assertThat(cli.run("pairs", "typed", "b22").succeeded().err()).contains("Did you mean \"b2\"?");
  }

  @Test
  void aChangedLabelIsRefreshedAndShown() {
    database.execute("create table retitled as select * from titled");
    mine("retitled", "--table=retitled", COLUMNS).succeeded();
    database.execute("update retitled set title = 'honey' where title = 'jam'");
    assertThat(cli.run("refresh", "retitled").succeeded().out()).contains("succeeded");
    assertThat(cli.run("show", "retitled").succeeded().out()).contains("b2 (honey)");
    assertThat(cli.run("compare", "retitled").succeeded().out()).contains("b2 (honey)");
    assertThat(cli.run("report", "retitled", "--output=-").succeeded().out())
        .containsPattern("\"labels\":\\[[^]]*\"honey\"");
    try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
      assertThat(wildset.result("retitled").labels()).containsEntry("b2", "honey").hasSize(3);
      assertThat(wildset.result("retitled").compareWithPrevious())
          .isNotEmpty()
          .allMatch(row -> row.count() == row.otherCount());
    }
    assertThat(mine("retitled", "--table=retitled", "--label=title").failedWith(2))
        .contains("--item");
  }
}
