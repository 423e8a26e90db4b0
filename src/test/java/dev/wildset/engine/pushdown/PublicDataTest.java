package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.OrderLineTables;
import dev.wildset.testing.Program;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.SharedData.Expected;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Known answers from PostgreSQL tables, in a small heap and in fewer statements than facets. */
class PublicDataTest {
  private static final String SLOW = "It is slow; run it with -Dwildset.slow=true.";

  @TempDir private Path folder;

  @Test
  @EnabledIfSystemProperty(named = "wildset.slow", matches = "true", disabledReason = SLOW)
  void bitmapsMineConnect() throws Exception {
    check("connect.dat.gz", 33779, "bitmap");
  }

  @Test
  void tidListsMineRetail() throws Exception {
    check("retail.dat.gz", 89, "tidlist");
  }

  @Test
  @EnabledIfSystemProperty(named = "wildset.slow", matches = "true", disabledReason = SLOW)
  void tidListsMineRetailAtALowThreshold() throws Exception {
    check("retail.dat.gz", 9, "tidlist");
  }

  private void check(String file, int minCount, String engine) throws Exception {
    Expected expected =
        SharedData.expected().stream()
            .filter(entry -> entry.file().equals(file) && entry.minCount() == minCount)
            .findFirst()
            .orElseThrow();
    TestDatabase database = TestDatabase.postgres();
    OrderLineTables.load(database, "sales", SharedData.file(file));
    String command =
        "mine --name j --json --table sales --tid tid --item item --engine %s --min-count %d --db %s"
            .formatted(engine, minCount, database.url());
    Map<String, Object> summary =
        Program.start(folder, List.of("-Xmx128m"), (Object[]) command.split(" "))
            .outcome()
            .succeeded()
            .json();

    assertThat(summary)
        .containsEntry("transactions", expected.transactions())
        .containsEntry("facets", expected.facets())
        .containsEntry("itemsets", expected.itemsets());
    assertThat((Long) summary.get("statements")).isBetween(1L, expected.facets() / 10);
    assertThat(database.lines("select itemsets from wildset.size_counts order by size"))
        .isEqualTo(expected.sizeCounts());
    List<String> facets =
        database.lines(
            "select array_to_string(items || count::text, E'\\t') || E'\\n' from wildset.facets");
    assertThat(SharedData.digest(facets)).isEqualTo(expected.facetsSha256());
  }
}
