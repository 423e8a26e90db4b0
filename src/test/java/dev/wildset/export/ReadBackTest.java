package dev.wildset.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.Main;
import dev.wildset.cli.output.Terminal;
import dev.wildset.input.Read;
import dev.wildset.query.View;
import dev.wildset.testing.Cli;
import dev.wildset.testing.DuckDb;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is exported as JSON or Parquet is read back by Wildset, and Parquet by DuckDB too. */
class ReadBackTest {
  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:back;DB_CLOSE_DELAY=-1");
  private static final List<String> PIECES =
      List.of(
          " ", "\t", "\n", "\r", "\"", "'", "\\", ",", "[", "]", "{", "}", "=", "é", "茶", "🍞",
          "\u0001", "\u00a0", "\ufeff", "\ufffd", "\u2028", "null", "NA", "0", "1.0", "u0041");

  @TempDir Path folder;

  @Test
  void randomNamesComeBackAsTheyWentIn() throws IOException {
    for (int seed = 0; seed < 3; seed++) {
      Random random = RandomData.seeded(seed);
      // Each basket has an item of its own, so that each is a facet.
      List<Set<String>> baskets =
          IntStream.range(0, 60)
              .mapToObj(t -> Stream.concat(Stream.of("#" + t), names(random)))
              .map(names -> names.collect(Collectors.toSet()))
              .toList();
      mine("names", baskets, "--min-count=1");
      for (String format : List.of("json", "parquet")) {
        assertThat(Read.file(export("names", "facets", format), "--items=items").baskets())
            .containsExactlyInAnyOrderElementsOf(baskets);
        Path lines = export("names", "facet_items", format);
        assertThat(Read.file(lines, "--tid=facet_id", "--item=item").baskets())
            .containsExactlyInAnyOrderElementsOf(baskets);
      }
    }
  }

  @Test
  void duckDbFindsInEveryViewWhatTheDatabaseHolds() throws IOException {
    List<List<String>> baskets =
        List.of(
            List.of("a", "é"), List.of("a", "é"), List.of("a"), List.of("c"), List.of("c", "d"));
    mine("all", baskets.subList(0, 3), "--min-count=1");
    mine("all", baskets, "--min-count=2", "--also=closed,keys,border,rules");
    for (View view : View.values()) {
      String file = "'" + export("all", view.toString(), "parquet") + "'";
      assertThat(comparable(DuckDb.IN_MEMORY.rows("from " + file)))
          .as("%s", view)
          .containsExactlyInAnyOrderElementsOf(
              comparable(H2.rows("select * from wildset." + view + " where job = 'all'")));
    }
    assertThat(types(export("all", "itemsets", "parquet")))
        .containsExactly("VARCHAR", "VARCHAR[]", "INTEGER", "INTEGER", "DOUBLE");
    assertThat(types(export("all", "jobs", "parquet")))
        .contains("TIMESTAMP WITH TIME ZONE", "DECIMAL(38,0)", "BIGINT");
  }

  @Test
  void manyRowsMakeSeveralRowGroups() throws IOException {
    mine("many", List.of(IntStream.range(0, 17).boxed().toList()), "--min-count=1");
    Path file = export("many", "itemsets", "parquet");
    assertThat(
            DuckDb.IN_MEMORY.lines(
                "select count(distinct items), sum(len(items)), sum(size) from '" + file + "'"))
        .containsExactly("131072 | 1114112 | 1114112");
    assertThat(
            DuckDb.IN_MEMORY.number(
                "select num_row_groups from parquet_file_metadata(?)", "" + file))
        .isEqualTo(2);
  }

  @Test
  void aTotalTooLongForADecimalIsText() throws IOException {
    mine("long", List.of(IntStream.range(0, 127).boxed().toList()), "--min-count=1");
    assertThat(
            DuckDb.IN_MEMORY.rows(
                "select itemsets from '" + export("long", "jobs", "parquet") + "'"))
        .containsExactly(List.of("170141183460469231731687303715884105728"));
  }

  private static Stream<String> names(Random random) {
    return Stream.generate(
            () ->
                random
                    .ints(1 + random.nextInt(3), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()))
        .limit(random.nextInt(5));
  }

  private static List<String> types(Path file) {
    return DuckDb.IN_MEMORY.lines("select column_type from (describe from '" + file + "')");
  }

  /** The drivers differ in their classes for totals, and in the zones of times. */
  private static List<List<Object>> comparable(List<List<Object>> rows) {
    for (List<Object> row : rows) {
      row.replaceAll(value -> value instanceof OffsetDateTime time ? time.toInstant() : value);
      row.replaceAll(value -> value instanceof BigDecimal total ? total.toBigInteger() : value);
    }
    return rows;
  }

  private static void mine(String job, List<?> baskets, String... options) {
    Cli.on(H2.url())
        .reading(JsonObject.text(baskets).getBytes(UTF_8))
        .run("mine", "--name", job, "--file=-", List.of(options))
        .succeeded();
  }

  private Path export(String job, String view, String format) throws IOException {
    Path file = folder.resolve(view + "." + format);
    try (OutputStream out = Files.newOutputStream(file)) {
      Map<String, String> environment = Map.of("WILDSET_DB", H2.url());
      Terminal terminal =
          Terminal.of(InputStream.nullInputStream(), out, System.err, environment, false);
      assertThat(Main.run(terminal, "export", job, view, "--format", format)).isZero();
    }
    return file;
  }
}
