package dev.wildset.store.schema;

import dev.wildset.core.findings.Fisher;
import dev.wildset.db.Jdbc;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Gives p-values to the rules that release 1.0 stored. A migration in H2's SQL could not. */
final class OldRules {
  /** A result with more rules keeps NULL, since an upgrade should not take minutes. */
  private static final int MAX_RULES = 500_000;

  private static final int RULES_PER_BATCH = 10_000;

  private record Result(int runId, int transactions, int rules) {}

  private record Tested(int ruleId, double pValue) {}

  private OldRules() {}

  /** Fills in the current results that lack them. */
  static void addPValues(Connection connection, String schema) throws SQLException {
    String query =
        """
        select r.run_id, r.transactions, max(u.rule_id)
        from %1$s.stored_run r join %1$s.stored_rule u on u.run_id = r.run_id
        where r.age = 0 and u.p_value is null
        group by r.run_id, r.transactions having count(*) <= %2$s
        """
            .formatted(schema, MAX_RULES);
    List<Result> results =
        Jdbc.query(
            connection, query, row -> new Result(row.getInt(1), row.getInt(2), row.getInt(3)));
    for (Result result : results) {
      for (int first = 1; first <= result.rules(); first += RULES_PER_BATCH) {
        update(connection, schema + ".stored_rule", result, first);
      }
    }
  }

  private static void update(Connection connection, String table, Result result, int first)
      throws SQLException {
    String ofRun = " where run_id = " + result.runId() + " and rule_id";
    List<Tested> batch =
        Jdbc.query(
            connection,
            "select rule_id, count, lhs_count, rhs_count from "
                + table
                + ofRun
                + " between ? and ?",
            row ->
                new Tested(
                    row.getInt(1),
                    Fisher.pValue(
                        row.getInt(2), row.getInt(3), row.getInt(4), result.transactions())),
            first,
            first + RULES_PER_BATCH - 1);
    try (PreparedStatement update =
        connection.prepareStatement("update " + table + " set p_value = ?" + ofRun + " = ?")) {
      for (Tested rule : batch) {
        update.setDouble(1, rule.pValue());
        update.setInt(2, rule.ruleId());
        update.addBatch();
      }
      update.executeBatch();
    }
  }
}
