package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wildset.error.WildsetException;
import dev.wildset.input.Advice;
import dev.wildset.input.Read;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a careless reader would get wrong without a word. */
class MisreadingTest {
  private static final String CLEAN = "[ink, pen] [pen] [clip, ink]";
  private static final String LINES = "7,pen\n7,ink\n8,pen\n9,ink\n9,clip\n";

  static Stream<Arguments> plainFiles() {
    String bars = LINES.replace(",", " | ");
    String framed = bars.replaceAll("(?m)^(.+)$", "| $1 |");
    return Stream.of(
        arguments("a Python list a line", "['pen', 'ink']\n['pen']\n['ink', 'clip']\n"),
        arguments("lists as in source code", "['pen', 'ink'],\n['pen'],\n['ink', 'clip']\n"),
        arguments("a set a line", "items\n{pen,ink}\n{pen}\n{ink,clip,NULL}\n"),
        arguments(
            "R's bare NA",
            "\"V1\",\"V2\",\"V3\"\n\"pen\",\"ink\",NA\n\"pen\",NA,NA\n\"ink\",\"clip\",NA\n"),
        arguments("psql", " order | item\n-------+------\n" + bars + "(5 rows)\n"),
        arguments("psql unaligned", "order|item\n" + LINES.replace(',', '|') + "(5 rows)\n"),
        arguments(
            "counts in brackets",
            "id,items\n1,pen (x2);ink (x1)\n2,pen (x1)\n3,ink (x1);clip (x4)\n"),
        arguments("psql in German", " order | item\n-------+------\n" + bars + "(5 Zeilen)\n"),
        arguments(
            "mysql",
            "+---+---+\n| order | item |\n+---+---+\n"
                + framed
                + "+---+---+\n5 rows in set (0.00 sec)\n"),
        arguments(
            "DuckDB",
            "┌───┬───┐\n│ order │ item │\n│ int32 │ varchar │\n├───┼───┤\n"
                + framed.replace('|', '│')
                + "└───┴───┘\n"),
        arguments("sqlite3", "order  item\n-----  ----\n" + LINES.replace(",", "      ")),
        arguments("a Markdown table", "| order | item |\n|:--|---|\n" + framed),
        arguments("CSV in a fence", "```csv\norder,item\n" + LINES + "```\n"),
        arguments("FIMI in a fence", "```\npen ink\npen\nink clip\n```"),
        arguments("a row of units", "order,item,weight\n,,[kg]\n" + LINES.replace("\n", ",2\n")),
        arguments(
            "counts before names",
            "order,products\n7,\"2 x pen, 1 x ink\"\n8,1 x pen\n9,\"12 x ink, 1 x clip\"\n"),
        arguments(
            "counts after names", "id,items\n1,pen × 2;ink × 1\n2,pen × 1\n3,ink × 3;clip × 1\n"),
        arguments(
            "one-hot in German",
            "pen;ink;clip\nWAHR;WAHR;FALSCH\nWAHR;FALSCH;FALSCH\nFALSCH;WAHR;WAHR\n"),
        arguments(
            "one-hot in Polish",
            "pen;ink;clip\nPRAWDA;PRAWDA;FAŁSZ\nPRAWDA;FAŁSZ;FAŁSZ\nFAŁSZ;PRAWDA;PRAWDA\n"),
        arguments(
            "one-hot from NumPy",
            "pen,ink,clip\n1,1,0\n1,0,0\n0,1,1\n".replaceAll("\\d", "$0.00e+00")),
        arguments("one-hot with a last id", "pen,ink,clip,id\n1,1,0,1\n1,0,0,2\n0,1,1,3\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("plainFiles")
  void whatProgramsAddAroundTheDataIsNoData(String kind, String text) {
    assertThat(Read.text(text).shown()).isEqualTo(CLEAN);
  }

  static Stream<Arguments> warnedFiles() {
    String oneHot = "--layout=one-hot";
    return Stream.of(
        arguments(
            "--quantity",
            "order,item,Menge\n" + LINES.replace("\n", ",1\n") + "8,ink,1\n8,ink,-1\n5,pen,-2\n",
            List.of()),
        arguments("--missing", "order,item\n" + LINES + "8,NULL\n8,\\N\n", List.of()),
        arguments(
            "--missing",
            "who,item\n" + LINES + "NULL,pen\nNULL,clip\n",
            List.of("--tid=1", "--item=2")),
        arguments("--missing", "id,items\n1,pen;ink\n2,pen;N/A\n3,ink;clip\n", List.of()),
        arguments("--tid", "A7 pen\nA7 ink\nA8 pen\nA9 ink\nA9 clip\n", List.of()),
        arguments("--missing", "order,item\n" + LINES + "Total,\n", List.of()),
        arguments("--fill-down", "order,item\n7,pen\n,ink\n8,pen\n9,ink\n,clip\n", List.of()),
        arguments(
            "--skip-columns",
            "Rows,pen,ink,clip,Sum\na,1,1,,2\nb,1,,,1\nc,,1,1,2\n",
            List.of(oneHot, "--tid=1")),
        arguments(
            "--skip-columns",
            "pen,ink,clip,\"n, all\"\n1,1,0,2\n3,0,0,3\n0,1,1,2\n",
            List.of(oneHot)),
        arguments("--tid", "pen,ink,clip,nr\n1,1,0,4\n1,0,0,5\n0,1,1,6\n", List.of(oneHot)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("warnedFiles")
  void followingTheWarningGivesTheCleanResult(String flag, String text, List<String> given) {
    Read warned = Read.text(text, given.toArray(String[]::new));
    assertThat(warned.shown()).isNotEqualTo(CLEAN);
    String[] advised =
        Stream.concat(given.stream(), Stream.of(Advice.from(flag, warned.warnings())))
            .toArray(String[]::new);
    assertThat(Read.text(text, advised).shown()).isEqualTo(CLEAN);
  }

  @Test
  void naIsANameInQuotesOrInAFileThatQuotesNothing() {
    assertThat(Read.text("\"order\",\"item\"\n1,\"NA\"\n2,NA\n").shown()).isEqualTo("[NA] []");
    assertThat(Read.text("order,item\n1,NA\n1,\"a,b\"\n", "--tid=1", "--item=2").shown())
        .isEqualTo("[NA, a,b]");
  }

  @ParameterizedTest
  @ValueSource(strings = {" \"b,c\"", "\"b,c\" ", "\t\"b,c\" "})
  void spacesAroundQuotesMayFirstOccurFarBelow(String cell) {
    Read read = Read.text("a,b\n".repeat(30_000) + "a," + cell + "\nd\n", "--layout=baskets");
    assertThat(read.baskets()).hasSize(30_002).endsWith(Set.of("a", "b,c"), Set.of("d"));
  }

  @Test
  void sizesAreNotTakenForCounts() {
    assertThat(Read.text("items\n2 x 4;1 x 6\n2 x 4\n").shown())
        .isEqualTo("[1 x 6, 2 x 4] [2 x 4]");
    assertThat(Read.text("items\n1 x pen;ink\nink;pen\n").shown()).startsWith("[1 x pen, ink]");
  }

  @Test
  void wholeNumbersWrittenAsFloatsAreReportedAndCanBeFolded() {
    String text = "5,60.0\n60,5.00,7.50\n";
    assertThat(Read.text(text, "--layout=baskets").warnings()).contains("--fold");
    assertThat(Read.text(text, "--layout=baskets", "--fold=true").shown())
        .isEqualTo("[5, 60] [5, 60, 7.50]");
  }

  @Test
  void idsThatASpreadsheetRoundedAreReported() {
    assertThat(Read.text("order;item\n4,0063E+12;pen\n4,0063E+12;ink\n").warnings())
        .contains("4,0063E+12", "rounded");
  }

  @Test
  void receiptNumbersThatAnotherShopUsesFarBelowAreReported() {
    String first =
        IntStream.range(0, 1500).mapToObj(n -> "N," + n + ",pen\n").collect(Collectors.joining());
    String text = "branch,receipt,item\n" + first + first.replace("N,", "S,");
    assertThat(Read.text("branch,receipt,item\n" + first).warnings()).isEmpty();
    assertThat(Read.text(text, Advice.from("--tid", Read.text(text).warnings())).baskets())
        .hasSize(3000);
  }

  @Test
  void numberedLinesThatLookLikeFimiAreReported() {
    String text = "1 30\n1 31\n2 30\n3 31\n3 32\n";
    assertThat(Read.text(text).baskets()).hasSize(5);
    assertThat(Read.text(text, Advice.from("--tid", Read.text(text).warnings())).shown())
        .isEqualTo("[30, 31] [30] [31, 32]");
    assertThat(Read.text(text, "--layout=fimi").warnings()).isEmpty();
    assertThat(Read.text("1 2\n1 3\n2 3\n3 10\n").warnings()).as("sorted sets").isEmpty();
  }

  @Test
  void equalNumbersInArffAreOneItemSpelledAsAtFirst() {
    assertThat(
            Read.text("@relation r\n@attribute n real\n@data\n2.0\n2\n0.2e1\n0.00\n{}\n").shown())
        .isEqualTo("[n=2.0] [n=2.0] [n=2.0] [n=0.00] [n=0.00]");
  }

  @Test
  void keelIsReadAsArff() {
    String text =
        "@relation r\n@attribute n real[0.0, 9.0]\n@attribute c{a,b}\n@inputs n\n@outputs c\n@data\n1, a\n<null>, b\n";
    assertThat(Read.text(text).shown()).isEqualTo("[c=a, n=1] [c=b]");
  }

  @Test
  void utilitiesMayBeNegativeOrOfOneItemButTimesAreNone() {
    assertThat(Read.text("4:9:9\n4 5:1:-2 3\n").shown()).isEqualTo("[4] [4, 5]");
    assertThat(Read.text("4:9:9\n5:2:2\n").shown()).isEqualTo("[4] [5]");
    assertThat(Read.text("12:30:15\n12:30:15 pen\n").shown())
        .isEqualTo("[12:30:15] [12:30:15, pen]");
  }

  @Test
  void orangesTypesAndRolesAreSkippedUnlessTheyAreSaidToBeData() {
    String text = "size\tsold\ndiscrete\td\n\tclass\nbig\tyes\nsmall\tno\n";
    Read read = Read.text(text, "--layout=categorical");
    assertThat(read.shown()).isEqualTo("[size=big, sold=yes] [size=small, sold=no]");
    assertThat(
            Read.text(text, "--layout=categorical", Advice.from("--skip-lines", read.warnings())[0])
                .baskets())
        .hasSize(4);
    assertThat(Read.text("a,b\nd,c\nc,m\nd,w\n", "--layout=categorical").baskets()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$2.50 $900 $1,200.00 $30,000",
        "2,50€ 900€ 1.200,00€ 30.000€",
        "(5) 900 1'200 30'000",
        "2.5kg 900kg 1200kg 3e4kg"
      })
  void numbersAreBinnedWithTheirUnitsAndMarks(String numbers) {
    String text = "k;n\nx;" + numbers.replace(" ", "\nx;");
    assertThat(Read.text(text, "--bins=2", "--columns=n").shown())
        .isEqualTo("[n=(-inf,900]] [n=(-inf,900]] [n=(900,inf)] [n=(900,inf)]");
  }

  @Test
  void aPointThatMayMarkThousandsIsNotGuessedAt() {
    String text = "k;n\na;800\nb;2.300\n";
    String[] advice =
        Advice.from("--decimal-mark", refusal(() -> Read.text(text, "--bins=n:1000")));
    assertThat(Read.text(text, "--bins=n:1000", advice[0]).shown()).contains("k=b, n=(1000,inf)");
    assertThat(Read.text(text, "--bins=n:1000", "--decimal-mark=point").shown())
        .doesNotContain("inf)");
    assertThat(Read.text("k;n\na;1.125\nb;2.375\n", "--bins=n:2").warnings())
        .contains("--decimal-mark");
    assertThat(Read.text("k;n\na;0.125\nb;2.375\n", "--bins=n:2").warnings()).isEmpty();
  }

  @Test
  void aColumnThatBinsLeavesAloneIsReported() {
    String text = "k,n\na,$1\na,$2\nb,$3\nb,€4\n";
    String advice = Advice.from("--missing", Read.text(text, "--bins=2").warnings())[0];
    assertThat(Read.text(text, "--bins=2", advice).shown()).contains("n=(2,inf)");
  }

  @Test
  void aGzipFileThatIsCutInAFurtherHeaderIsRefused() {
    byte[] member = Saving.gzip("1 2\n".getBytes(UTF_8));
    byte[] two = Arrays.copyOf(member, 2 * member.length);
    assertThat(Read.bytes(two).baskets()).as("zeros are padding").hasSize(1);
    System.arraycopy(member, 0, two, member.length, member.length);
    for (int length = member.length + 1; length < two.length; length++) {
      byte[] cut = Arrays.copyOf(two, length);
      assertThat(refusal(() -> Read.bytes(cut))).contains("cut short");
    }
  }

  @Test
  void anOpenQuoteIsNotTakenForALongLine() {
    String text = "order,item\n7,\"pen\n" + LINES;
    assertThat(refusal(() -> Read.text(text, "--max-line-length=15")))
        .contains("line 2: a quote opens and never closes")
        .doesNotContain("--max-line-length");
    assertThat(
            refusal(
                WildsetException.Kind.LIMIT,
                () -> Read.text(text + "\"\n", "--max-line-length=15")))
        .contains("line 2: a quote opens", "--max-line-length");
  }

  @Test
  void aQuotedHeaderAloneDoesNotMakeNaMissing() {
    Read read =
        Read.text("\"order\",\"land\"\n1,NA\n1,\"Congo, DR\"\n2,NA\n", "--tid=1", "--item=2");
    assertThat(read.shown()).isEqualTo("[Congo, DR, NA] [NA]");
    assertThat(read.warnings()).contains("--missing NA");
    assertThat(Read.text("\"region\",\"n\"\nNA,1\nNA,2\n", "--layout=categorical").shown())
        .contains("region=NA");
  }

  @Test
  void aTotalOfWordsOrFloatsIsNoticedWhateverItsName() {
    String text = "a;b;c;Somme\nON;ON;OFF;2\nON;OFF;OFF;1\nON;ON;ON;3\n";
    String words = text.replace("ON", "VRAI").replace("OFF", "FAUX");
    String floats = text.replace("ON", "1.0").replace("OFF", "0.0");
    assertThat(Read.text(words, "--layout=one-hot").warnings()).contains("--skip-columns Somme");
    assertThat(Read.text(floats, "--layout=one-hot").warnings()).contains("--skip-columns Somme");
  }

  @Test
  void receiptsThatStartAgainAtEachTillOfEachShopAreKeptApart() {
    StringBuilder text = new StringBuilder("Filiale;Kasse;Bon;Artikel\n");
    int line = 0;
    for (String till : new String[] {"N;1", "N;2", "S;1", "S;2"}) {
      for (int receipt : new int[] {1, 1, 2, 2}) {
        text.append("%s;%d;Ware %d\n".formatted(till, receipt, line++ % 13));
      }
    }
    String flags = "--tid Filiale,Kasse,Bon --item Artikel";
    assertThat(Read.refusal(() -> Read.text(text.toString())).lines().filter(l -> l.contains("--")))
        .first()
        .asString()
        .contains(flags);
    assertThat(Read.text(text.toString(), "--tid=Bon", "--item=Artikel").warnings())
        .contains(flags);
  }
}
