package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.input.Read;
import dev.wildset.input.Returns;
import dev.wildset.testing.RandomData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What --quantity, --where, --missing and --fill-down do to the rows of a file. */
class RowOptionsTest {
  private static final String SALES =
      """
      order;item;Unit Price;qty;date;zip;code;note
      1;a;9,50;1;2025-01-31;01067;17;it's qty
      1;b;10;10;2025-02-01 08:00:00;01067;18;
      1;c;1.200,00 €;-2;2025-02-10;80331;X9;gift
      1;d;n/a;2;;80331;17;
      """;

  @Test
  void anItemCountsIfItsQuantitiesAddUpToMoreThanZero() {
    for (int seed = 0; seed < 30; seed++) {
      Returns returns = Returns.random(RandomData.seeded(seed));
      Read read =
          Read.text(
              returns.csv(),
              "--tid=shop",
              "--tid=nr",
              "--item=item",
              "--quantity=qty",
              "--fold=true");
      assertThat(read.baskets())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(returns.baskets());
    }
  }

  @Test
  void quantitiesAreReadAsAccountantsWriteThem() {
    String text = "order;item;qty\n1;a;1,5\n1;a;(1,5)\n1;b;2\n1;b;1-\n1;c;\n2;;\n3;a;−1\n;a;1\n";
    Read read = Read.text(text, "--quantity=qty");
    assertThat(read.shown()).isEqualTo("[b] []");
    assertThat(read.warnings()).contains("no number in column \"qty\"", "Left out 1 row");
    assertThat(refusal(() -> Read.text(text + "4;a;two\n", "--quantity=qty")))
        .contains("line 10", "--missing two");
    assertThat(refusal(() -> Read.text(text, "--quantity=qty", "--layout=baskets")))
        .contains("order lines");
    assertThat(refusal(() -> Read.text("item,qty\na,1\n", "--quantity=qty")))
        .contains("--tid and --item");
  }

  @Test
  void aReturnThatIsSpelledDifferentlyIsReported() {
    assertThat(Read.text("order,item,qty\n1,Pen,1\n1,pen,-1\n", "--quantity=qty").warnings())
        .contains("\"pen\" does not cancel \"Pen\"", "--fold");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          qty > 2                                      => [b]
          QTY between 1 and 2;                         => [a, d]
          "Unit Price" < 10                            => [a]
          "unit price" * qty < -1000 -- returns        => [c]
          "Unit Price" is null                         => [d]
          not "Unit Price" >= qty                      => ``
          order = 1 and item in ('a', 'c')             => [a, c]
          order <> 'C1' and qty like '1%'              => [a, b]
          date >= '2025-02-01'                         => [b, c]
          cast(date as date) = date '2025-02-01'       => [b]
          zip like '01%'                               => [a, b]
          zip > 9999                                   => [c, d]
          code = '17'                                  => [a, d]
          note = 'it''s qty' or upper(note) = 'GIFT'   => [a, c]
          "4" < 0                                      => [c]
          """)
  void aConditionMeansWhatItDoesInSql(String condition, String basket) {
    assertThat(Read.text(SALES, "--where=" + condition).shown()).isEqualTo(basket);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          qty >                     => not a condition in SQL
          price > 1                 => Its columns are order, item, Unit Price
          code > 17                 => --missing X9
          code = 17                 => line 4: --where fails
          note < '2025-01-01'       => parsedatetime
          true); select (1          => not a condition in SQL
          parsedatetime(note, 'd/M/yyyy') is null => must fit the whole cell
          """)
  void aConditionThatCannotBeAppliedIsRefused(String condition, String message) {
    assertThat(refusal(() -> Read.text(SALES, "--where=" + condition))).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "31/1/2025, 1/2/2025",
    "05.01.2025, 01.02.2025",
    "31.01.25 08:00:59, 01.02.25 18:00:00",
    "1/31/2025 8:26, 2/1/2025 18:26",
    "9-01-2025 08:00, 1-02-2025 08:00",
    "2025/01/31, 2025/02/01"
  })
  void datesInOtherFormsCanBeConvertedAsAdvised(String january, String february) {
    String text = "order,item,Sold on\n1,a,%s\n1,b,%s\n".formatted(january, february);
    String advice = refusal(() -> Read.text(text, "--where=\"Sold on\" >= '2025-02-01'"));
    String call = advice.substring(advice.indexOf("parsedatetime("), advice.indexOf("')") + 2);
    assertThat(Read.text(text, "--where=" + call + " >= '2025-02-01'").shown()).isEqualTo("[b]");
  }

  @Test
  void aNestedFieldNeedsNoQuotesInACondition() {
    String text =
        """
        {"buyer": {"land": "NA"}, "lines": [{"sku": "a", "qty": 1}, {"sku": "b", "qty": 2}]}
        {"buyer": {"land": "ZA"}, "lines": [{"sku": "c", "qty": 2}]}
        """;
    String where = "--where=buyer.land = 'NA' and lines.qty > 1.5";
    assertThat(Read.text(text, "--items=lines.sku", where).shown()).isEqualTo("[b]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file_read('OLD') is not null",
        "exists (select * from csvread('OLD'))",
        "file_write('text', 'NEW') > 0",
        "csvwrite('NEW', 'select 1') > 0",
        "exists (select * from link_schema('S', '', 'jdbc:h2:NEW', '', '', 'PUBLIC'))",
        "true); script to 'NEW'; select (1"
      })
  void aConditionCanNeitherReadNorWriteFiles(String condition, @TempDir Path folder)
      throws IOException {
    Path old = Files.writeString(folder.resolve("old.csv"), "a\n1\n");
    String where =
        condition.replace("NEW", folder.resolve("new").toString()).replace("OLD", old.toString());
    assertThat(refusal(() -> Read.text(SALES, "--where=" + where)))
        .containsAnyOf("Admin rights", "not a condition in SQL");
    assertThat(folder.toFile().list()).containsExactly("old.csv");
  }

  @Test
  void aFileWithoutColumnsCannotBeFiltered() {
    assertThat(refusal(() -> Read.text("1 2\n3\n", "--where=x > 1"))).contains("--only");
  }

  @Test
  void binsAreCutAmongTheRowsThatPass() {
    assertThat(Read.text("k,n\na,1\na,2\nb,8\nb,9\n", "--bins=n=2", "--where=k = 'b'").shown())
        .isEqualTo("[k=b, n=(-inf,8]] [k=b, n=(8,inf)]");
  }

  @Test
  void aMissingTextIsEmptyInEveryLayout() {
    assertThat(Read.text("a,b\n?,x\n?,?\n", "--layout=categorical", "--missing=?").shown())
        .isEqualTo("[b=x] []");
    assertThat(Read.text("a,b\n9,1\n1,0\n", "--missing=9").shown()).isEqualTo("[b] [a]");
    assertThat(Read.text("items\na;nil\nnil;b\n", "--missing=nil").shown()).isEqualTo("[a] [b]");
    assertThat(Read.text("1 0\n2 3 0\n", "--missing=0").shown()).isEqualTo("[1] [2, 3]");
  }

  @Test
  void idsAreFilledDownBeforeRowsAreFiltered() {
    String text = "shop,order,item\nN,1,a\n,,b\n,2,c\nS,1,d\n,,e\n";
    assertThat(
            Read.text(
                    text,
                    "--tid=shop",
                    "--tid=order",
                    "--item=item",
                    "--fill-down=true",
                    "--where=item <> 'd'")
                .shown())
        .isEqualTo("[a, b] [c] [e]");
    Read grouped = Read.text(text, "--group-by=shop", "--fill-down=true");
    assertThat(grouped.warnings()).as("order 2 has no group").contains("Left out 1 row");
    assertThat(refusal(() -> Read.text("a,b\nc\nc\n", "--layout=baskets", "--fill-down=true")))
        .contains("--tid");
  }
}
