package dev.wildset.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What only a SQL client sees of the functions. {@link ReaderQuestionsTest} checks the answers. */
class FunctionsTest {
  private static final List<String> CALLS =
      List.of(
          "support_count(%s, '{7}')",
          "is_frequent(%s, '{7}')",
          "count_itemsets(%s, '{7}')",
          "itemsets(%s, '{7}', max_size => 1)",
          "sample_itemsets(%s, 1)",
          "transactions_with(%s, '{7}')",
          "recommend(%s, '{7}')",
          "suggest(%s, '{7}')",
          "compare(%s, 'table4')");

  private final TestDatabase reader = Jobs.reader();

  @Test
  void theFunctionsTakeASetBeyondTheMaxSizeForNotFrequent() {
    String[] three = {Orders.NAMES.get(1), Orders.NAMES.get(3), Orders.NAMES.get(6)};
    String query =
        "select mined.is_frequent(job, s), mined.is_frequent(job, s[:2]), max_size,"
            + " exists (select from mined.recommend(job, s[:2]))"
            + " from mined.jobs, cast(? as text[]) s where job in ('short', 'table4') order by job";
    assertThat(Jobs.reader().rows(query, (Object) three))
        .hasToString("[[false, true, 2, false], [true, true, null, true]]");
  }

  @Test
  void thePapersAnswersHoldInSql() {
    assertThat(
            reader.lines(
                """
                select mined.count_itemsets('paper2', size => 7),
                  mined.count_itemsets('paper2', containing => '{7,8,9}'),
                  mined.count_itemsets('paper2'), mined.count_itemsets('paper3'),
                  mined.count_itemsets('paper2', '{7,8,9}', min_size => 4),
                  (select count(*) from mined.itemsets('paper2', min_size => 7, max_size => 7))\
                """))
        .containsExactly("3120 | 992 | 14911 | 1411 | 991 | 3120");
  }

  @Test
  void isFrequentAgreesWithBruteForce() throws SQLException {
    try (Connection connection = reader.connect()) {
      for (ItemSet set : BruteForce.subsets(ItemSet.of(0, 1, 2, 3, 4, 7, 9))) {
        List<String> items = Orders.names(set);
        Object array = items.toArray(String[]::new);
        String query = "select mined.is_frequent('table4', ?), mined.is_frequent('holding', ?)";
        boolean frequent = Jobs.TABLE_4.isFrequent(items);
        assertThat(TestDatabase.rows(connection, query, array, array))
            .containsExactly(List.of(frequent, frequent));
      }
    }
  }

  @Test
  void givenFacetsDecideWhatIsFrequentAndHaveNoTransactions() {
    assertThat(
            reader.lines(
                "select mined.is_frequent('given', s::text[])"
                    + " from unnest(array['{}', '{2,5}', '{1,5}', '{9}']) s"))
        .containsExactly("true", "true", "false", "false");
    for (String function : List.of("support_count", "transactions_with", "recommend")) {
      assertRefused(function + "('given', '{1}')", "has no transactions");
    }
  }

  @Test
  void nullsEmptyNamesAndRepeatsInAListAreNoItems() {
    for (String call : CALLS) {
      if (call.contains("'{7}'")) {
        String plain = "select * from mined." + call.formatted("'paper2'");
        assertThat(reader.lines(plain.replace("'{7}'", "array['7', null, '', '7']")))
            .isEqualTo(reader.lines(plain));
        assertThat(reader.lines(plain.replace("'{7}'", "null")))
            .isEqualTo(reader.lines(plain.replace("'{7}'", "'{}'")));
      }
    }
    assertThat(
            reader.number(
                "select count(*) from mined.itemsets('paper3', null, null, null, null, null)"))
        .isEqualTo(1411);
    assertThat(reader.number("select count(*) from mined.recommend('paper2', '{}', null)"))
        .isEqualTo(16);
  }

  @Test
  void anUnknownJobIsAnError() {
    for (String call : CALLS) {
      assertRefused(call.formatted("'papr'"), "There is no job 'papr'");
      assertRefused(call.formatted("null"), "There is no job NULL");
    }
  }

  @Test
  void senselessNumbersAreNamed() {
    assertRefused("count_itemsets('paper2', size => -1)", "size is -1");
    assertRefused("itemsets('paper2', max_rows => -2)", "max_rows is -2");
    assertRefused("recommend('paper2', '{}', -3)", "max_rows is -3");
    assertRefused("sample_itemsets('paper2', -4)", "n is -4");
    assertRefused("sample_itemsets('paper2', null)", "n is NULL");
  }

  @Test
  void listingPastTheLimitIsRefusedWithTheNumberAndAWayOut() {
    assertRefused("itemsets('long')", "2199022206976 itemsets, and the limit is 1000000");
    assertRefused("itemsets('long', max_rows => 1000001)", "Narrow it");
    assertRefused("sample_itemsets('long', 1000001)", "Draw fewer");
    assertThat(reader.number("select count(*) from mined.itemsets('given', max_rows => 5000000)"))
        .isEqualTo(20);
  }

  @Test
  void aResultWithoutItemsetsGivesNoSample() {
    assertThat(reader.rows("select * from mined.sample_itemsets('nothing', 3)")).isEmpty();
  }

  @Test
  void theCallersSearchPathAndCollationMakeNoDifference() throws SQLException {
    try (Connection connection = Jobs.postgres().connect();
        Statement statement = connection.createStatement()) {
      statement.execute("create schema own");
      statement.execute("create function own.cardinality(text[]) returns integer return 99");
      statement.execute("create temporary table stored_run (job text)");
      statement.execute("set search_path = own");
      String query =
          """
          select mined.count_itemsets('paper2', '{7,8,9}', size => 4),
            mined.support_count('paper2' collate "POSIX", array['7' collate "POSIX"]),
            (select count(*) from mined.itemsets('paper2', array['7' collate "POSIX"], max_size => 2))\
          """;
      assertThat(TestDatabase.rows(connection, query)).hasToString("[[13, 6, 16]]");
    }
  }

  @Test
  void aCallDoesNotSeeAResultThatIsPublishedAfterItsStatementBegan() throws Exception {
    Jobs.fromLines(Jobs.postgres(), "mine", "moving", Paper.sets("12"), "--min-count=1");
    try (Connection gate = Jobs.postgres().connect()) {
      TestDatabase.rows(gate, "select pg_advisory_lock(1)");
      String query =
          """
          select mined.support_count(job, '{1}'), mined.count_itemsets(job, '{1}'),
            (select count(*) from mined.itemsets(job)), (select count(*) from mined.recommend(job, '{1}'))
          from (select 'moving' || pg_advisory_lock(1)::text offset 0) waited(job)\
          """;
      CompletableFuture<List<String>> asked =
          CompletableFuture.supplyAsync(() -> reader.lines(query));
      while (!asked.isDone()
          && TestDatabase.rows(gate, "select 1 from pg_locks where objid = 1 and not granted")
              .isEmpty()) {
        Thread.sleep(10);
      }
      Jobs.fromLines(Jobs.postgres(), "mine", "moving", Paper.sets("345"), "--min-count=1");
      TestDatabase.rows(gate, "select pg_advisory_unlock(1)");
      assertThat(asked.get()).containsExactly("1 | 2 | 4 | 1");
    }
  }

  @Test
  void theReaderMayCallOnlyTheDocumentedFunctionsAndOtherRolesNone() {
    Jobs.postgres().execute("create role bystander", "grant usage on schema mined to bystander");
    String callable =
        """
        select proname from pg_proc
        where pronamespace = 'mined'::regnamespace and has_function_privilege(?, oid, 'execute')\
        """;
    assertThat(reader.lines(callable, "bystander")).isEmpty();
    assertThat(reader.lines(callable + " and obj_description(oid) is null", "analyst")).isEmpty();
    assertThat(reader.lines(callable, "analyst"))
        .containsExactlyInAnyOrderElementsOf(
            CALLS.stream().map(call -> call.substring(0, call.indexOf('('))).toList());
    assertRefused("stored_facet", "permission denied");
  }

  private void assertRefused(String call, String message) {
    assertThatThrownBy(() -> reader.rows("select * from mined." + call))
        .hasMessageContaining(message);
  }
}
