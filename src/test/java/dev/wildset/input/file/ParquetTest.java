package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.input.Read;
import dev.wildset.testing.DuckDb;
import dev.wildset.testing.RandomData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that DuckDB writes. */
class ParquetTest {
  /** A few products, which get a dictionary, and one name for each order, which does not. */
  private static final String LINES =
      """
      select o order_id, unnest(case when o % 7 = 0 then [null]
        else ['thé ' || o % 5, null, 'own ' || o] end) product
      from range(3000) t(o) order by o
      """;

  private static final List<Set<String>> BASKETS =
      IntStream.range(0, 3000)
          .<Set<String>>mapToObj(
              o -> new TreeSet<>(o % 7 == 0 ? List.of() : List.of("thé " + o % 5, "own " + o)))
          .toList();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "codec snappy",
        "codec zstd",
        "codec gzip",
        "codec lz4_raw",
        "codec uncompressed",
        "parquet_version v2",
        "dictionary_size_limit 100000"
      })
  void linesAndListsWithNullsAreReadFromSeveralRowGroups(String option) {
    String groups = "row_group_size 2048";
    assertThat(Read.file(write(LINES, option, groups)).baskets()).isEqualTo(BASKETS);
    String lists =
        """
        select order_id, case order_id %% 21 when 0 then null when 7 then [] else list(product) end items
        from (%s) group by order_id order by order_id
        """;
    assertThat(Read.file(write(lists.formatted(LINES), option, groups)).baskets())
        .isEqualTo(BASKETS);
  }

  @Test
  void fieldsOfStructsAndMapsAreColumns() throws IOException {
    Path file =
        write(
            """
            select {'no': 4} sale, [{'sku': 'fig', 'tags': ['a', 'b']}, null, {'sku': ' oat', 'tags': []}] lines,
              map {'rye': 2} counts
            """);
    Read read = Read.file(file, "--tid=sale.no", "--items=lines.sku");
    assertThat(read.shown()).isEqualTo("[ oat, fig]");
    assertThat(read.dataset().transactionIds()).containsExactly("4");
    assertThat(Read.file(file, "--items=lines.tags").shown()).isEqualTo("[a, b]");
    assertThat(Read.bytes(Files.readAllBytes(file), "--items=counts.key").shown())
        .isEqualTo("[rye]");
    assertThat(refusal(() -> Read.file(file, "--items=lines"))).contains("--items lines.sku");
  }

  @Test
  void quantitiesConditionsAndMissingValuesApply() {
    Path file =
        write(
            """
            from (values ('A', [{'sku': 'fig', 'qty': 2}, {'sku': 'oat', 'qty': 1}, {'sku': 'fig', 'qty': -2}]),
              ('A', [{'sku': '?', 'qty': 1}, {'sku': 'rye', 'qty': 1}]), ('B', [{'sku': 'rye', 'qty': 1}])) t(shop, lines)
            """);
    assertThat(
            Read.file(
                    file,
                    "--items=lines.sku",
                    "--quantity=lines.qty",
                    "--missing=?",
                    "--where=shop = 'A'")
                .shown())
        .isEqualTo("[oat] [rye]");
  }

  @Test
  void valuesOfEveryTypeAreSpeltAsInPostgres() {
    Path file =
        write(
            """
            select -3::tinyint a, 4000000000::uinteger b, 18446744073709551615::ubigint c,
              1.5::decimal(4, 2) d, -1.5::decimal(30, 3) e, 102::double f, 0.1::float g, true h,
              date '2026-03-02' i, time '10:30:00' j, timestamp '2026-03-02 10:30:00.25' k,
              timestamptz '2026-03-02 10:30:00+01' l, '123e4567-e89b-12d3-a456-426614174000'::uuid m,
              '\\xFF\\x01'::blob n, 'nan'::double o, timestamp_ns '1969-12-31 23:59:59' p
            """);
    assertThat(Read.file(file, "--layout=categorical").baskets().get(0))
        .containsExactly(
            "a=-3",
            "b=4000000000",
            "c=18446744073709551615",
            "d=1.50",
            "e=-1.500",
            "f=102",
            "g=0.1",
            "h=true",
            "i=2026-03-02",
            "j=10:30:00",
            "k=2026-03-02 10:30:00.25",
            "l=2026-03-02 09:30:00+00",
            "m=123e4567-e89b-12d3-a456-426614174000",
            "n=\\xff01",
            "p=1969-12-31 23:59:59");
  }

  @Test
  void theUnnamedIndexOfPandasIsNoItem() {
    Path file = write("select true fig, false oat, 5 __index_level_0__");
    assertThat(Read.file(file, "--layout=one-hot").shown()).isEqualTo("[fig]");
  }

  @Test
  void aFileWithoutRowsIsAnEmptySource() {
    assertThat(Read.file(write("select 1 a, 'x' b limit 0"), "--tid=a", "--item=b").baskets())
        .isEmpty();
  }

  @Test
  void theLimitsApply() {
    Path file = write("select 1 id, [repeat('x', 500), 'y'] items from range(50000)");
    assertThat(refusal(Kind.LIMIT, () -> Read.file(file, "--max-unpacked-size=20K")))
        .contains("--max-unpacked-size");
    assertThat(refusal(Kind.LIMIT, () -> Read.file(file, "--max-line-length=400")))
        .contains("row 1", "--max-line-length");
    Path deep = write("select " + "{'a': ".repeat(101) + 1 + "}".repeat(101) + " a");
    assertThat(refusal(Kind.LIMIT, () -> Read.file(deep))).contains("100 levels");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThat(refusal(() -> Read.file(write(LINES, "codec brotli")))).contains("BROTLI", "zstd");
    assertThat(refusal(() -> Read.file(write(LINES), "--separator=;"))).contains("Leave out");
    byte[] whole = Files.readAllBytes(write(LINES));
    assertThat(refusal(() -> Read.bytes(Arrays.copyOf(whole, whole.length - 1))))
        .contains("truncated");
  }

  /** Without checksums a changed byte may go unseen, but it must never be a crash. */
  @Test
  void damageAnywhereEndsInAMessageOrAResult() throws IOException {
    byte[] whole =
        Files.readAllBytes(write("select o id, ['a' || o % 3, 'b'] items from range(40) t(o)"));
    Random random = RandomData.seeded(4);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = whole.clone();
      damaged[5 + random.nextInt(whole.length - 5)] ^= (byte) (1 + random.nextInt(255));
      try {
        Read.bytes(damaged, "--tid=id", "--items=items");
      } catch (WildsetException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  private Path write(String query, String... options) {
    return DuckDb.writeParquet(folder.resolve("orders.parquet"), query, options);
  }
}
