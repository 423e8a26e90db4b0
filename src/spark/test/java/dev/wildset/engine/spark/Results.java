package dev.wildset.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;
import java.util.List;

/** Compares stored results through the views and functions that users have. */
final class Results {
  private static final List<String> QUERIES =
      List.of(
          "select job, transactions, min_count, facets, itemsets from wildset.jobs",
          "select job, items, count from wildset.facets",
          "select job, item, count, label from wildset.items",
          "select job, item, other, count, p_value from wildset.pairs",
          "select job, rank, items, count from wildset.bundles");

  private Results() {}

  /**
   * Asserts that two jobs, with their segments, show the same, and that the first has whole rows.
   */
  static void assertSame(TestDatabase database, String job, String expected) {
    for (String query : QUERIES) {
      assertThat(of(database, query, job)).as(query).isEqualTo(of(database, query, expected));
    }
    String rows =
        "select job, count(*), count(distinct row_id), max(row_id), sum(itemsets) from wildset.compressed_rows group by job";
    String totals =
        "select job, compressed_rows, compressed_rows, compressed_rows, itemsets from wildset.jobs where facets > 0";
    assertThat(of(database, rows, job)).isEqualTo(of(database, totals, job));
  }

  private static List<String> of(TestDatabase database, String query, String job) {
    return database.rows(query).stream()
        .map(Object::toString)
        .filter(row -> row.startsWith("[" + job + ",") || row.startsWith("[" + job + "/"))
        .map(row -> row.substring(1 + job.length()))
        .sorted()
        .toList();
  }
}
