package dev.wildset.input.file;

import static dev.wildset.error.WildsetException.Kind.LIMIT;
import static dev.wildset.input.Read.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wildset.core.Budget;
import dev.wildset.input.Read;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BadFilesTest {
  private static final String ORDERS = "order,item,price\r\n1,tea,2\r\n1,\"j\r\nam\",3\r\n";
  private static final String ARFF = "@relation r\n@attribute a {x,y}\n@attribute n real\n@data\n";

  @TempDir Path folder;

  static Stream<Arguments> malformed() {
    return Stream.of(
        arguments(ORDERS + "2,\"tea,2\n3,jam,3\n", "line 5: a quote opens and never closes"),
        arguments(ORDERS + "2,\"5\" nail\",2\n", "line 5: text follows the closing quote"),
        arguments(ORDERS + "2,tea, green,2\n", "line 5: the row has 4 cells"),
        arguments(ORDERS + "2,te", "line 5: the row has only 2 of 3 cells"),
        arguments(ORDERS + "2,t\0a,2\n", "line 5: the line holds a NUL"),
        arguments("1 2\n".repeat(500) + "3\0\n", "line 501: \"3?\" holds a NUL"),
        arguments("caf\303\251 a\n".repeat(3) + "caf\351\n", "line 4: the text is not valid UTF-8"),
        arguments("a,b\n" + "1,0\n".repeat(2000) + "1,maybe\n", "line 2002: column \"b\" holds"),
        arguments(ARFF + "x,1\nz,1\n", "line 6: \"z\" is not a value"),
        arguments(ARFF + "x,one\n", "line 5: \"one\" is not a value"),
        arguments(ARFF + "x\n", "line 5: there are 2 attributes"),
        arguments(ARFF + "x,1,2\n", "line 5: there are 2 attributes"),
        arguments(ARFF + "{2 x}\n", "line 5: the indexes"),
        arguments(ARFF + "{0 x, 1\n", "line 5: a name or a value is missing"),
        arguments(ARFF + "x,1,{5}\n", "line 5: the row has a weight"),
        arguments("@relation r\n@attribute a {x}\n", "line 2 without a @data line"),
        arguments("@ITEM=1=tea\n@ITEM=1=jam\n1\n", "line 2: item \"1\" is named both"),
        arguments("1 -1 2 3 -1 -2\n", "line 1: -1 marks a sequence"),
        arguments("\320\317\021\340rest", "old or password-protected Excel"),
        arguments("<!DOCTYPE html>\n<p>Sign in, please</p>\n", "a web page"),
        arguments("[[a, b],\n[a]]\n", "JSON"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("malformed")
  void aMalformedFileIsRefusedWithItsLine(String bytes, String message) {
    assertThat(refusal(() -> Read.bytes(bytes.getBytes(ISO_8859_1)))).contains(message);
  }

  @Test
  void aPackedFileIsRefusedWhereverItIsCut() {
    byte[] text = numbers(20_000, "\n").getBytes(UTF_8);
    byte[] book = Saving.xlsx(List.of(List.of("a", "b"), List.of("a")), "Sheet1");
    for (byte[] packed : List.of(Saving.gzip(text), Saving.zip(text, "n.dat"), book)) {
      for (int length : new int[] {5, 30, packed.length / 2, packed.length - 1}) {
        assertThat(refusal(() -> Read.bytes(Arrays.copyOf(packed, length)))).contains("truncated");
      }
    }
  }

  @Test
  void aWrongChecksumIsNoticed() {
    byte[] gzip = Saving.gzip("1 2\n".getBytes(UTF_8));
    gzip[gzip.length - 6]++;
    assertThat(refusal(() -> Read.bytes(gzip))).contains("damaged");
    byte[] zip = Saving.zip("1 2\n".getBytes(UTF_8), "n.dat");
    zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 16]++;
    assertThat(refusal(() -> Read.bytes(zip))).contains("damaged");
  }

  @Test
  void anArchiveOfSeveralFilesIsNotGuessedAt() {
    assertThat(refusal(() -> Read.bytes(Saving.zip(new byte[1], "a.csv", "b.csv"))))
        .contains("2 files");
  }

  @Test
  void aMissingFileOrColumnGetsASuggestion() throws IOException {
    Path file = Files.writeString(folder.resolve("orders.csv"), "order_id,product_name\n1,tea\n");
    assertThat(refusal(() -> Read.file(folder.resolve("ordres.csv")))).contains("mean orders.csv?");
    assertThat(refusal(() -> Read.file(folder))).contains("is a folder");
    assertThat(refusal(() -> Read.file(file, "--tid=order_id", "--item=product")))
        .isEqualTo(
            "orders.csv has no column \"product\". Its columns are order_id, product_name. Did you"
                + " mean --item product_name?");
    assertThat(refusal(() -> Read.text("", "--tid=a", "--item=b"))).contains("is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a,", "1 ", "\"", "a,\n"})
  void anEndlessLineIsRefused(String pattern) {
    InputStream endless =
        new InputStream() {
          private long position;

          @Override
          public int read() {
            long at = position++;
            return at == 0 && pattern.endsWith("\n")
                ? '"'
                : pattern.charAt((int) (at % pattern.length()));
          }
        };
    var source =
        Read.source("--file=-", "--max-line-length=100K", "--separator=,", "--layout=baskets");
    assertThat(refusal(LIMIT, () -> Read.of(FileSource.open(source, endless, Budget.UNLIMITED))))
        .contains("line 1", "--max-line-length");
  }

  @Test
  void eachLimitNamesTheFlagThatRaisesIt() {
    String wide = "1\n" + numbers(50, " ");
    assertThat(refusal(LIMIT, () -> Read.text(wide, "--max-transaction-items=49")))
        .contains("line 2", "--max-transaction-items");
    assertThat(Read.text(wide, "--max-transaction-items=50").baskets()).hasSize(2);

    String longName = "a," + "n".repeat(100_001) + "\nb,a,c\n";
    assertThat(refusal(LIMIT, () -> Read.text(longName))).contains("line 1", "--max-name-length");
    assertThat(Read.text(longName, "--max-name-length=200K").baskets()).hasSize(2);

    byte[] blanks = "\n".repeat(2_000_000).getBytes(UTF_8);
    for (byte[] bomb : List.of(Saving.gzip(blanks), Saving.zip(blanks, "[Content_Types].xml"))) {
      assertThat(refusal(LIMIT, () -> Read.bytes(bomb, "--max-unpacked-size=1M")))
          .contains("--max-unpacked-size");
    }
    assertThat(Read.bytes(Saving.gzip(blanks), "--max-unpacked-size=2M").baskets()).isEmpty();
  }

  @Test
  void aVeryWideRowIsReadWholeOnceItsLayoutIsGiven() {
    String text = numbers(40_000, ",i") + "\n" + "1,".repeat(40_000);
    assertThat(refusal(() -> Read.text(text))).contains("too many columns", "--layout");
    assertThat(Read.text(text, "--layout=baskets").baskets().get(0)).hasSize(40_000);
    assertThat(Read.text(text, "--layout=one-hot").baskets().get(0)).hasSize(40_000);
  }

  @Test
  void aTransactionThatIsSpreadOverTheFileIsLimitedToo() {
    assertThat(
            refusal(
                LIMIT, () -> Read.text("order,item\n1,a\n2,a\n1,b\n", "--max-transaction-items=1")))
        .contains("--max-transaction-items");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--table=t",
        "--decimal-mark=dot",
        "--item=a",
        "--layout=basket",
        "--bins=1",
        "--encoding=utf-9",
        "--max-line-length=0",
        "--skip-lines=-1",
        "--item-separator=;",
        "--sheet=1",
        "--separator=\""
      })
  void aSenselessOptionIsRefused(String option) {
    assertThat(refusal(() -> Read.text("a,b\na\n", option)))
        .containsAnyOf(option.split("=")[0], "utf-9");
  }

  private static String numbers(int count, String between) {
    return IntStream.range(0, count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(between));
  }
}
