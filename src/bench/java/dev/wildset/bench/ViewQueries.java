package dev.wildset.bench;

import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times the same queries on the job "job" in two databases, with every row fetched by JDBC. */
final class ViewQueries {
  private static final int REPEATS = 5;

  /** FIRST and SECOND stand for the commonest item and the 20th. */
  private static final List<String> VIEWS =
      List.of(
          "* from wildset.facets where job = 'job' and facet_id <= 20000",
          "* from wildset.facets where job = 'job' and facet_id = 12345",
          "* from wildset.facet_items where job = 'job' and facet_id <= 5000",
          "* from wildset.compressed_rows where job = 'job' and row_id between 12001 and 12050",
          "* from wildset.compressed_rows where job = 'job' and row_id <= 20000",
          "* from wildset.row_items where job = 'job' and row_id <= 5000");

  private static final List<String> ON_POSTGRES =
      List.of(
          "* from wildset.facets where job = 'job' order by size desc, count desc limit 10",
          "count(*) from wildset.facets where job = 'job' and items @> array[FIRST, SECOND]",
          "* from wildset.compressed_rows where job = 'job' order by row_id limit 50",
          "wildset.support_count('job', array[FIRST, SECOND])",
          "wildset.count_itemsets('job', array[FIRST], array[SECOND])",
          "* from wildset.itemsets('job', array[FIRST], max_rows => 1000)",
          "* from wildset.sample_itemsets('job', 300)",
          "* from wildset.transactions_with('job', array[FIRST, SECOND])",
          "* from wildset.recommend('job', array[SECOND])");

  private static final List<String> ON_H2 =
      List.of(
          "count(*) from wildset.facets where job = 'job' and facet_id <= 50000 and array_contains(items, SECOND)");

  /** For each query and each case, the seconds of the baseline and ours. */
  private final Map<String, List<double[]>> seconds = new LinkedHashMap<>();

  ViewQueries(boolean onPostgres) {
    for (List<String> queries : List.of(VIEWS, onPostgres ? ON_POSTGRES : ON_H2)) {
      queries.forEach(query -> seconds.put("select " + query, new ArrayList<>()));
    }
  }

  void measure(TestDatabase baseline, TestDatabase ours) throws Exception {
    try (Connection theirs = baseline.connect();
        Connection own = ours.connect()) {
      List<String> items =
          ours.lines(
              "select '''' || replace(item, '''', '''''') || '''' from wildset.items order by count desc, item limit 20");
      for (var query : seconds.entrySet()) {
        String sql =
            query
                .getKey()
                .replace("FIRST", items.get(0))
                .replace("SECOND", items.get(items.size() - 1));
        // H2 would otherwise answer a repeated query from its cache of results.
        int[] serial = {0};
        query
            .getValue()
            .add(
                Timing.medians(
                    REPEATS,
                    () -> TestDatabase.rows(theirs, sql + " -- " + ++serial[0]),
                    () -> TestDatabase.rows(own, sql + " -- " + ++serial[0])));
      }
    }
  }

  void print() {
    Table table =
        new Table("Query", "Baseline (ms)", "Wildset (ms)", "Time ÷ baseline's", "At worst");
    seconds.forEach(
        (query, cases) -> {
          double theirs =
              Timing.geometricMean(cases.stream().mapToDouble(pair -> pair[0]).toArray());
          double ours = Timing.geometricMean(cases.stream().mapToDouble(pair -> pair[1]).toArray());
          double[] ratios = cases.stream().mapToDouble(pair -> pair[1] / pair[0]).toArray();
          String worst = Table.times(Arrays.stream(ratios).max().orElseThrow());
          table.row(
              "`" + query + "`", 1000 * theirs, 1000 * ours, Table.times(ours / theirs), worst);
        });
  }
}
