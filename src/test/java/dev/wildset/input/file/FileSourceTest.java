package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Read;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSourceTest {
  private static final String ORDERS = "shop,order,item\nA,1,Tea\nA,1,bag\nB,1,tea \nB,2,bag\n";

  @TempDir Path folder;

  @Test
  void aRepeatedItemCountsOnce() {
    Dataset dataset = Read.text("a,a,b\na,b\na\nc\n").dataset();
    assertThat(dataset.itemNames()).containsExactly("a", "b", "c");
    assertThat(dataset.itemCount(0)).isEqualTo(3);
  }

  @Test
  void anEmptyItemLeavesItsTransactionAndAnEmptyIdIsReported() {
    Read read = Read.text("o,i\n1,a\n1,\n2,\n,b\n", "--tid=o", "--item=i");
    assertThat(read.shown()).isEqualTo("[a] []");
    assertThat(read.warnings()).contains("Left out 1 row");
  }

  @Test
  void aRowOfEmptyCellsIsLeftOutWithAWarningUnlessItIsAskedFor() {
    String text = "a,b\nx,\n,\n\n,x\n";
    assertThat(Read.text(text).shown()).isEqualTo("[a] [b]");
    assertThat(Read.text(text).warnings()).contains("1 row of empty cells", "--keep-empty-rows");
    assertThat(Read.text(text, "--keep-empty-rows=true").shown()).isEqualTo("[a] [] [b]");
  }

  @Test
  void quantitiesSwitchAnItemOn() {
    assertThat(Read.text("a,b\n3,2\n1,0\n0,5\n", "--layout=one-hot").shown())
        .isEqualTo("[a, b] [a] [b]");
  }

  @Test
  void oneValueInTwoColumnsIsTwoItemsAndOnlyAnEmptyCellIsMissing() {
    assertThat(
            Read.text("from,to\nOslo,Rome\nRome,Oslo\n?,\nNA,NULL\n", "--layout=categorical")
                .shown())
        .isEqualTo("[from=Oslo, to=Rome] [from=Rome, to=Oslo] [from=?] [from=NA, to=NULL]");
  }

  @Test
  void columnsCanBeChosenAndSkipped() {
    String text = "a,b,c\nu,v,w\n";
    assertThat(Read.text(text, "--layout=categorical", "--columns=C").shown()).isEqualTo("[c=w]");
    assertThat(
            Read.text(text, "--layout=categorical", "--skip-columns=1", "--skip-columns=c").shown())
        .isEqualTo("[b=v]");
  }

  @Test
  void numbersAreBinnedByCountOrAtGivenCuts() {
    String text = "age;kg;sex\n10;1,5;1\n20;NA;2\n30;2,5;1\n40;1.000,5;2\n";
    assertThat(Read.text(text, "--bins=2").baskets().get(2))
        .containsExactly("age=(20,inf)", "kg=(-inf,2.5]", "sex=1");
    assertThat(Read.text(text, "--bins=age:18:30", "--bins=kg=2").baskets().get(1))
        .containsExactly("age=(18,30]", "kg=NA", "sex=2");
    assertThat(refusal(() -> Read.text("n;m\n1,234;a\n5;b\n", "--bins=n=2"))).contains("thousands");
    assertThat(refusal(() -> Read.text("n,m\n1,a\nold,b\n", "--bins=n=2")))
        .contains("line 3", "old");
  }

  @Test
  void lookalikesAreReportedAndCanBeFolded() {
    assertThat(Read.text(ORDERS).warnings()).contains("\"Tea\" and \"tea\"", "--fold");
    Read folded = Read.text(ORDERS, "--fold=true");
    assertThat(folded.shown()).isEqualTo("[bag, tea] [bag]");
    assertThat(folded.warnings()).doesNotContain("--fold");
    assertThat(Read.text("caf\u00E9 cafe\u0301", "--fold=true").shown()).isEqualTo("[café]");
  }

  @Test
  void filtersRemoveItemsButNoTransactions() {
    assertThat(Read.text(ORDERS, "--exclude=bag").shown()).isEqualTo("[Tea, tea] []");
    assertThat(Read.text(ORDERS, "--only=TEA", "--fold=true").shown()).isEqualTo("[tea] []");
    assertThat(Read.text(ORDERS, "--exclude=bags").warnings()).contains("--exclude names \"bags\"");
  }

  @Test
  void groupsHaveTheirOwnTransactions() throws IOException {
    try (OrderLines lines = Read.open(write("o.csv", ORDERS), "--group-by=shop")) {
      Map<String, Dataset> groups = DatasetLoader.loadGroups(lines, Budget.UNLIMITED);
      assertThat(groups).containsOnlyKeys("A", "B");
      assertThat(new Read(groups.get("B")).shown()).isEqualTo("[tea] [bag]");
    }
  }

  @Test
  void partsOfAnIdCannotRunTogether() {
    assertThat(Read.text("a,b,i\nx|y,z,1\nx,y|z,2\n", "--tid=a", "--tid=b", "--item=i").baskets())
        .hasSize(2);
  }

  @Test
  void standardInputCanBeReadAgainAfterALoadGaveUp() {
    byte[] text = "1 2 3\n".repeat(100_000).getBytes(UTF_8);
    try (OrderLines lines =
        FileSource.open(
            Read.source("--file=-"), new ByteArrayInputStream(text), Budget.UNLIMITED)) {
      assertThat(DatasetLoader.tryLoadGroups(lines, 10_000, Budget.UNLIMITED)).isEmpty();
      assertThat(DatasetLoader.load(lines, Budget.UNLIMITED).transactions().size())
          .isEqualTo(100_000);
    }
  }

  @Test
  void aFileThatIsReplacedWhileOpenIsReadAsItWas() throws IOException {
    Path file = write("o.dat", "1 2\n");
    OrderLines lines = Read.open(file);
    Files.move(write("new.dat", "3 4\n"), file, StandardCopyOption.REPLACE_EXISTING);
    assertThat(Read.of(lines).shown()).isEqualTo("[1, 2]");
  }

  @Test
  void theFingerprintFollowsTheContentAlone() throws IOException {
    String before = fingerprint(write("o.dat", "1 2\n3 4\n"));
    assertThat(fingerprint(write("o.dat", "1 2\n3 4\n"))).isEqualTo(before);
    assertThat(fingerprint(write("o.dat", "1 4\n3 2\n"))).isNotEqualTo(before);
    byte[] packed = Saving.gzip("1 2\n".getBytes(UTF_8));
    String earlier = fingerprint(Files.write(folder.resolve("o.gz"), packed));
    packed[5]++;
    assertThat(fingerprint(Files.write(folder.resolve("o.gz"), packed))).isEqualTo(earlier);
  }

  @Test
  void joinedGzipFilesAreReadToTheEnd() {
    byte[] part = Saving.gzip("1 2\n".getBytes(UTF_8));
    byte[] both =
        Saving.written(
            out -> {
              out.write(part);
              out.write(part);
            });
    assertThat(Read.bytes(both).baskets()).hasSize(2);
  }

  @Test
  void aWesternCodePageIsRecognisedHoweverLateItShows() {
    String text = "tea,jam\ntea\n".repeat(20_000) + "crème,€5\n";
    Read read = Read.bytes(text.getBytes(Charset.forName("windows-1252")));
    assertThat(read.dataset().itemNames()).contains("crème", "€5");
    assertThat(read.warnings()).contains("windows-1252", "\"crème\"", "--encoding");
  }

  @Test
  void anotherScriptIsNotReadAsWesternText() {
    byte[] russian = "молоко,хлеб\nхлеб\n".getBytes(Charset.forName("windows-1251"));
    assertThat(refusal(() -> Read.bytes(russian))).contains("--encoding windows-1251  \"молоко\"");
    assertThat(Read.bytes(russian, "--encoding=cp1251").shown()).isEqualTo("[молоко, хлеб] [хлеб]");
  }

  @Test
  void aSparseArffRowMeansTheFirstValueOfWhatItLeavesOut() {
    String text = "@relation r\n@attribute a {0,1}\n@attribute b numeric\n@data\n{0 1}\n{}\n?,?\n";
    assertThat(Read.text(text).shown()).isEqualTo("[a=1, b=0] [a=0, b=0] []");
    assertThat(Read.text(text).warnings()).contains("--layout one-hot");
    assertThat(Read.text(text, "--layout=one-hot").shown()).isEqualTo("[a] [] []");
  }

  @Test
  void arffValuesMayBeDividedBySpacesOrHoldThem() {
    String text = "@relation r\n@attribute a {x, y z}\n@attribute b real\n@data\nx 1\ny z,, 2\n";
    assertThat(Read.text(text).shown()).isEqualTo("[a=x, b=1] [a=y z, b=2]");
  }

  @Test
  void spmfUtilitiesAreNotItems() {
    assertThat(Read.text("3 5:13:1 12\n5:4:4\n").shown()).isEqualTo("[3, 5] [5]");
  }

  @Test
  void cellsOfAWorkbookAreReadAsTheyAreShown() {
    byte[] book =
        Saving.written(
            out -> {
              try (Workbook workbook = new Workbook(out, "test", "1.0")) {
                workbook.newWorksheet("Empty");
                Worksheet sheet = workbook.newWorksheet("Data");
                sheet.value(0, 0, 0.1 + 0.2);
                sheet.value(0, 1, 7);
                sheet.style(0, 1).format("000").set();
                sheet.value(0, 2, LocalDateTime.of(2026, 3, 2, 0, 0));
                sheet.style(0, 2).format("dd/mm/yyyy").set();
                sheet.value(0, 3, true);
                sheet.value(0, 4, 536365.0);
              }
            });
    assertThat(Read.bytes(book, "--layout=baskets").shown())
        .isEqualTo("[0.3, 007, 2026-03-02, 536365, TRUE]");
  }

  @Test
  void oneOfSeveralSheetsMustBeChosen() {
    byte[] book = Saving.xlsx(List.of(List.of("a", "b"), List.of("b")), "May", "June 1");
    assertThat(refusal(() -> Read.bytes(book))).contains("--sheet May or --sheet 'June 1'");
    assertThat(Read.bytes(book, "--sheet=may").shown()).isEqualTo("[a, b] [b]");
  }

  @Test
  void setsAreTakenAsPeopleAndOtherMinersWriteThem() {
    for (String text :
        List.of(
            "1 2\n\n3\n", "{1, 2}\n{3}", "1,2\n3\n", "1 2 (40)\n3 (7)", "1 2 #SUP: 4\n3 #SUP: 7")) {
      assertThat(sets(text).shown()).as(text).isEqualTo("[1, 2] [3]");
    }
    assertThat(sets("").baskets()).isEmpty();
    assertThat(sets("{}\n").shown()).isEqualTo("[]");
    assertThat(sets("a\n\nb\n").dataset().transactionIds()).containsExactly("1", "3");
    assertThat(refusal(() -> sets("{1, 2}\n{3, 4\n"))).contains("line 2", "braces");
    assertThat(refusal(() -> sets("a\n\"b c\n"))).contains("line 2", "quote");
  }

  private static Read sets(String text) {
    return new Read(
        SetFile.read("-", new ByteArrayInputStream(text.getBytes(UTF_8)), Budget.UNLIMITED));
  }

  private static String fingerprint(Path file) {
    try (OrderLines lines = Read.open(file)) {
      return lines.fingerprint(Budget.UNLIMITED);
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
