package dev.wildset.db.postgres;

import static java.util.stream.Collectors.joining;

import dev.wildset.db.Column;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Gives equal values one spelling. That takes a sort, so it is done only where a type or a
 * collation needs it.
 */
final class PostgresSpellings {
  /** The first release with {@code regcollation}. */
  private static final int COLLATIONS_VERSION = 13;

  private PostgresSpellings() {}

  /** Implements {@code SourceDialect.spellings}. It asks about all columns in one row of nulls. */
  static Map<Column, UnaryOperator<String>> of(
      Statement statement, String relation, List<Column> columns) throws SQLException {
    boolean hasCollations =
        statement.getConnection().getMetaData().getDatabaseMajorVersion() >= COLLATIONS_VERSION;
    List<String> values = columns.stream().map(Column::scalar).toList();
    String collations =
        values.stream()
            .map(value -> hasCollations ? looseCollation(value) : "null")
            .collect(joining(", "));
    String query =
        "select %s, array[%s]::text[] from (select) \"one\""
            + " left join (select * from %s limit 0) \"s\" on true";
    Map<Column, UnaryOperator<String>> spellings = new HashMap<>();
    try (ResultSet row =
        statement.executeQuery(query.formatted(String.join(", ", values), collations, relation))) {
      row.next();
      ResultSetMetaData types = row.getMetaData();
      String[] loose = (String[]) row.getArray(columns.size() + 1).getArray();
      for (int i = 0; i < columns.size(); i++) {
        String type = types.getColumnTypeName(i + 1);
        String collation = loose[i];
        if (type.matches("interval|jsonb|(.*\\.)?\"?citext\"?")
            || (type.equals("numeric") && types.getPrecision(i + 1) == 0)) {
          spellings.put(columns.get(i), text -> first(text, "cast(" + text + " as " + type + ")"));
        } else if (collation != null) {
          spellings.put(columns.get(i), text -> first(text, "(" + text + ") collate " + collation));
        } else if (type.matches("float[48]")) {
          spellings.put(columns.get(i), "case %s when '-0' then '0' else %1$s end"::formatted);
        }
      }
    }
    return spellings;
  }

  /** A query for the value's collation, if that can take different texts for equal. */
  private static String looseCollation(String value) {
    return "(select oid::regcollation from pg_catalog.pg_collation where not collisdeterministic"
        + " and oid = to_regcollation(collation for (cast("
        + value
        + " as text))))";
  }

  private static String first(String text, String key) {
    return "(min((%s) collate \"C\") over (partition by %s) collate \"default\")"
        .formatted(text, key);
  }
}
