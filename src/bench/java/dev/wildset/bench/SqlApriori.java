package dev.wildset.bench;

import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.OptionalLong;

/**
 * Level-wise Apriori in plain SQL joins, as in-database miners do it. Each level keeps which
 * transaction holds which frequent set, and joins that with itself to count only those candidates
 * whose two parents are frequent. It gets the settings that pushdown gives itself.
 */
final class SqlApriori {
  private static final String CANDIDATES =
      "from held a join held b on b.tid = a.tid and b.parent = a.parent and b.item > a.item";

  private static final String CANCELLED = "57014";

  private final Statement statement;
  private final long deadline;

  private SqlApriori(Statement statement, double seconds) {
    this.statement = statement;
    deadline = System.nanoTime() + (long) (seconds * 1e9);
  }

  /** The number of frequent itemsets in a table of order lines, unless the seconds run out. */
  static OptionalLong itemsets(TestDatabase database, String table, int minCount, double seconds)
      throws SQLException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      // Rolling back at the end removes the tables, finished or not.
      connection.setAutoCommit(false);
      try {
        return OptionalLong.of(new SqlApriori(statement, seconds).mine(table, minCount));
      } catch (SQLException e) {
        if (CANCELLED.equals(e.getSQLState())) {
          return OptionalLong.empty();
        }
        throw e;
      } finally {
        connection.rollback();
      }
    }
  }

  private long mine(String table, int minCount) throws SQLException {
    run("set work_mem = '32MB'; set jit = off");
    long found =
        create(
            "level_1",
            "select item as id, count(*) from %s group by item having count(*) >= %d"
                .formatted(table, minCount));
    create(
        "held",
        "select tid, id, 0 as parent, item from %s join level_1 on id = item".formatted(table));
    long itemsets = 1;
    for (int size = 2; found > 0; size++) {
      itemsets += found;
      found =
          create(
              "level_" + size,
              """
              select row_number() over ()::int as id, a.id as parent, b.item, count(*) %s
              group by a.id, b.item having count(*) >= %d
              """
                  .formatted(CANDIDATES, minCount));
      create(
          "next",
          """
          select a.tid, f.id, f.parent, f.item %s
          join level_%d f on f.parent = a.id and f.item = b.item
          """
              .formatted(CANDIDATES, size));
      run("truncate held; drop table held; alter table next rename to held");
    }
    return itemsets;
  }

  private long create(String table, String query) throws SQLException {
    long rows = run("create unlogged table " + table + " as " + query);
    run("analyze " + table);
    return rows;
  }

  private long run(String sql) throws SQLException {
    long millisLeft = (deadline - System.nanoTime()) / 1_000_000;
    statement.execute("set statement_timeout = " + Math.max(1, millisLeft));
    statement.execute(sql);
    return statement.getLargeUpdateCount();
  }
}
