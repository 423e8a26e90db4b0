package dev.wildset.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String DATA_START = "id=\"data\">";
  private static final List<String> BAKERY =
      List.of("--file=examples/bakery.csv", "--tid=order_id", "--item=product", "--min-count=20");

  @TempDir private static Path folder;
  private static TestDatabase database;
  private static Cli postgres;

  @BeforeAll
  static void mineASmallJob() throws IOException {
    database = TestDatabase.postgres();
    postgres = Cli.on(database.url());
    mineTwice(postgres);
  }

  @Test
  void bothDatabasesGiveTheSameData() throws IOException {
    Cli h2 = Cli.on(TestDatabase.h2().url());
    mineTwice(h2);

    assertThat(data(h2, "small"))
        .usingRecursiveComparison()
        .ignoringFields("finishedAt")
        .isEqualTo(data(postgres, "small"));
  }

  @Test
  void theDataHoldsTheResultItsPairsAndItsChanges() {
    Map<String, Object> data = data(postgres, "small");

    assertThat(data)
        .containsEntry("itemsets", "20")
        .containsEntry("names", List.of("a", "b", "c", "d", "e"))
        .containsEntry("changeCounts", Map.of("appeared", 2L, "vanished", 1L));
    assertThat(data.get("together")).hasToString("[[], [5], [3, 3], [2, 2, 0], [2, 2, 0, 2]]");
  }

  @Test
  void theReaderRoleGetsTheSamePages() {
    postgres.run("mine", "--name=shops", BAKERY, "--group-by=shop").succeeded();
    database.execute(
        "create role report_reader login", "call wildset.grant_reader('report_reader')");
    Cli reader = Cli.on(database.url().replace("user=postgres", "user=report_reader"));

    assertThat(data(reader, "small")).isEqualTo(data(postgres, "small"));
    assertThat(data(reader, "shops")).containsKey("segments").isEqualTo(data(postgres, "shops"));
  }

  @Test
  void aPreviousResultThatCannotBeComparedLeavesTheRestOfThePage() {
    postgres.run("mine", "--name=folded", BAKERY).succeeded();
    postgres.run("mine", "--name=folded", BAKERY, "--fold").succeeded();

    Map<String, Object> data = data(postgres, "folded");
    assertThat(data.get("trends")).asString().contains("--fold");
    assertThat(data.get("bundles")).asString().contains("count=50");
  }

  @Test
  void aUsersOwnPageBesideThoseOfTheSegmentsIsKept() throws IOException {
    Path index = Files.writeString(folder.resolve("index.html"), "mine");

    Cli.Outcome run =
        postgres.run("mine", "--name=kept", BAKERY, "--group-by=shop", "--report", index);

    assertThat(run.succeeded().err()).contains("is not a report");
    assertThat(index).hasContent("mine");
    assertThat(folder.resolve("index-harbour.html")).exists();
  }

  @Test
  void namesOfAnyLengthLeaveThePageUnderFiveMegabytes() throws IOException {
    String filler = "<茶".repeat(500);
    Path file = folder.resolve("large.dat");
    for (String run : List.of("old", "new")) {
      Files.write(file, IntStream.range(0, 1500).mapToObj(i -> run + " " + i + filler).toList());
      postgres
          .run("mine", "--name=large", "--file", file, "--min-count=1", "--also=rules")
          .succeeded();
    }
    Path page = folder.resolve("large.html");

    postgres.run("report", "large", "--output", page).succeeded();

    assertThat(Files.size(page)).isBetween(2_000_000L, 5_000_000L);
  }

  @Test
  void aReportReplacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Path page = Files.writeString(site.resolve("page.html"), "old");
    Files.setPosixFilePermissions(page, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(site.resolve("link.html"), page);

    postgres.run("report", "small", "--output", link).succeeded();

    assertThat(page).content().startsWith("<!DOCTYPE html>");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
        .isEqualTo("rw-r-----");
    assertThat(link).isSymbolicLink();
    assertThat(site.toFile().list()).containsExactlyInAnyOrder("page.html", "link.html");
  }

  @Test
  void aMistypedJobLeavesTheEarlierReport() throws IOException {
    Path page = Files.writeString(folder.resolve("kept.html"), "old");

    assertThat(postgres.run("report", "smal", "--output", page).failedWith(2)).contains("small");
    assertThat(page).hasContent("old");
  }

  @Test
  void aFolderOrAMissingFolderIsRefused() {
    assertThat(postgres.run("report", "small", "--output", folder).failedWith(2))
        .contains("is a folder");
    assertThat(
            postgres.run("report", "small", "--output", folder.resolve("no/a.html")).failedWith(2))
        .contains("there is no folder");
  }

  private static void mineTwice(Cli cli) throws IOException {
    Path file =
        Files.writeString(folder.resolve("small.dat"), "a b c\n".repeat(3) + "a b d e\n".repeat(2));
    cli.run("mine", "--name=small", "--file", file, "--min-count=4").succeeded();
    cli.run("mine", "--name=small", "--file", file, "--min-count=2", "--also=rules").succeeded();
  }

  private static Map<String, Object> data(Cli cli, String job) {
    String page = cli.run("report", job, "--output=-").succeeded().out();
    int start = page.indexOf(DATA_START) + DATA_START.length();
    return Cli.parseObject(page.substring(start, page.indexOf("</script>", start)));
  }
}
