package dev.wildset.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.Main;
import dev.wildset.cli.output.Terminal;
import dev.wildset.input.Read;
import dev.wildset.testing.Cli;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names go from a table into a result, out through each format, and in again as a file. */
class ReadBackTest {
  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:readback;DB_CLOSE_DELAY=-1");
  private static final List<String> SOLID =
      List.of(
          "a", "é", "茶", "🍞", ",", ";", "|", "\"", "'", "\\", "\\u0041", "[", "]", "{", "}", "=",
          "-", "+", "@", "#", "NA", "NULL", "null", "007", "1.0", "::");
  private static final List<String> BLANKS = List.of(" ", "\t", "\n", "\r", "\u00A0", "\1", "2 x ");

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyExportReadsBackToTheSameNames(int seed) throws SQLException {
    boolean fitsFimi = seed == 0;
    List<String> pieces = new ArrayList<>(SOLID);
    pieces.addAll(fitsFimi ? List.of() : BLANKS);
    List<Set<String>> baskets = disjointBaskets(RandomData.seeded(seed), pieces);
    mine(baskets);
    List<Set<String>> singles = baskets.stream().flatMap(Set::stream).map(Set::of).toList();

    for (String format : List.of("csv", "json", "parquet")) {
      assertThat(readBack("facets", format, "--items=items"))
          .as(format)
          .containsExactlyInAnyOrderElementsOf(baskets);
      assertThat(readBack("facet_items", format, "--tid=facet_id", "--item=item"))
          .as(format)
          .containsExactlyInAnyOrderElementsOf(baskets);
      assertThat(readBack("items", format, "--layout=baskets", "--columns=item"))
          .as(format)
          .containsExactlyInAnyOrderElementsOf(singles);
    }
    if (fitsFimi) {
      assertThat(readBack("facets", "fimi", "--layout=fimi"))
          .containsExactlyInAnyOrderElementsOf(baskets);
    }
  }

  /** Baskets without a common item, so that they are the facets at count 1. */
  private static List<Set<String>> disjointBaskets(Random random, List<String> pieces) {
    Set<String> used = new TreeSet<>();
    List<Set<String>> baskets = new ArrayList<>();
    while (baskets.size() < 100) {
      Set<String> basket = new TreeSet<>();
      for (int size = 1 + random.nextInt(3); basket.size() < size; ) {
        String name =
            random
                .ints(1 + random.nextInt(3), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        if (used.add(name)) {
          basket.add(name);
        }
      }
      baskets.add(basket);
    }
    return baskets;
  }

  private static void mine(List<Set<String>> baskets) throws SQLException {
    H2.execute("drop table if exists named", "create table named (tid int, item varchar)");
    try (Connection connection = H2.connect();
        PreparedStatement insert = connection.prepareStatement("insert into named values (?, ?)")) {
      for (int tid = 0; tid < baskets.size(); tid++) {
        for (String name : baskets.get(tid)) {
          insert.setInt(1, tid);
          insert.setString(2, name);
          insert.execute();
        }
      }
    }
    Cli.on(H2.url())
        .run(
            "mine",
            "--name=named",
            "--table=named",
            "--tid=tid",
            "--item=item",
            "--min-count=1",
            "--no-findings")
        .succeeded();
  }

  private static List<Set<String>> readBack(String view, String format, String... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal =
        Terminal.of(
            InputStream.nullInputStream(),
            out,
            OutputStream.nullOutputStream(),
            Map.of("WILDSET_DB", H2.url()),
            false);
    assertThat(Main.run(terminal, "export", "named", view, "--format", format)).isZero();
    return Read.bytes(out.toByteArray(), options).baskets();
  }
}
