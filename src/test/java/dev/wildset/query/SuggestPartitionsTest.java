package dev.wildset.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.db.Jdbc;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The work of {@code suggest} must not grow with the number of other large results. */
class SuggestPartitionsTest {
  private static final String SUGGEST = "select * from wildset.suggest('own', '{tea,soup}')";

  /** Moves the weights of one item, as if the run had outgrown the shared table at that item. */
  private static final String SPLIT =
      """
      do $$ declare
        run integer := (select run_id from wildset.stored_run where job = '%s');
        name text := wildset.stored_new_partition('stored_suggestion_shared', run, 1000000000);
      begin
        execute format('with moved as (
            delete from wildset.stored_suggestion_shared where run_id = $1 and item_id < 2
            returning run_id, item_id, other_ids, weights)
          insert into wildset.%%I select * from moved', name) using run;
        call wildset.stored_attach_partition(name, array[run]);
      end $$
      """;

  private static final String SCANS =
      """
      select r.job, t.seq_scan + t.idx_scan > 0
      from wildset.stored_run r
      join wildset.stored_run_partition p on r.run_id = any (p.run_ids)
      join pg_stat_xact_user_tables t on t.relname = p.table_name
      order by r.job
      """;

  @Test
  void suggestReadsTheSharedPartitionAndItsOwnButNoOther() throws SQLException {
    TestDatabase database = TestDatabase.postgres();
    byte[] baskets = ("tea scone\n".repeat(9) + "soup bread\n".repeat(6)).getBytes(UTF_8);
    for (String job : List.of("own", "foreign")) {
      Cli.on(database.url())
          .reading(baskets)
          .run("mine", "--name", job, "--file=-", "--layout=fimi", "--min-count=3")
          .succeeded();
    }
    List<List<Object>> expected = database.rows(SUGGEST);
    assertThat(expected).extracting(row -> row.get(2)).containsExactlyInAnyOrder("tea", "soup");
    database.execute(SPLIT.formatted("own"), SPLIT.formatted("foreign"));

    try (Connection connection = database.connect()) {
      Jdbc.execute(connection, "begin");
      assertThat(TestDatabase.rows(connection, SUGGEST)).isEqualTo(expected);
      assertThat(TestDatabase.rows(connection, SCANS))
          .containsExactly(List.of("foreign", false), List.of("own", true));
    }
  }
}
