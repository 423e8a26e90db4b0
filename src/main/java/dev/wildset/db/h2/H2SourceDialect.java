package dev.wildset.db.h2;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.db.Column;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.TableGuard;
import dev.wildset.db.TableName;
import dev.wildset.db.TextRowSink;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.h2.engine.Constants;
import org.jspecify.annotations.Nullable;

/** Reading from H2, which has no read-only transactions, no lateral joins and no string split. */
final class H2SourceDialect implements SourceDialect {
  /** The ways in which an H2 query can change data, sequences, schemas or files. */
  private static final Pattern WRITES =
      Pattern.compile(
          "(?i)\\b((old|new|final)\\s+table|next\\s+value\\s+for|nextval|csvwrite|file_write"
              + "|link_schema)\\b");

  @Override
  public SqlConsumer<Connection> beginSnapshot(Connection connection) throws SQLException {
    int isolation = connection.getTransactionIsolation();
    connection.setTransactionIsolation(Constants.TRANSACTION_SNAPSHOT);
    // Unless it is lazy, H2 gathers a whole result before it hands over the first row.
    Jdbc.execute(connection, "set lazy_query_execution true");
    return session -> {
      Jdbc.execute(session, "set lazy_query_execution false");
      session.setTransactionIsolation(isolation);
    };
  }

  @Override
  public TableGuard guard(Optional<TableName> table) {
    return new H2TableGuard();
  }

  @Override
  public void refuseWrites(String code) {
    Matcher write = WRITES.matcher(code);
    if (write.find()) {
      throw badInput(
          "%s would change the database, but a source is only read. Leave it out.", write.group());
    }
  }

  @Override
  public String tablesQuery() {
    return """
    select table_schema, table_name, table_schema = current_schema as is_visible
    from information_schema.tables
    where lower(table_schema) not in ('pg_catalog', 'information_schema')
    """;
  }

  @Override
  public String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  @Override
  public String text(Column column) {
    String text = "cast(" + column.sql() + " as varchar)";
    return switch (column.type()) {
      case BOOLEAN -> "lower(" + text + ")";
      case PADDED_TEXT -> "rtrim(" + text + ")";
      case BINARY -> "('\\x' || rawtohex(" + column.sql() + "))";
      default -> text;
    };
  }

  @Override
  public String binaryCollated(String text) {
    return "cast(" + text + " as varchar_casesensitive)";
  }

  /** H2 shows equal numbers alike, so only text that ignores case or accents needs this. */
  @Override
  public Map<Column, UnaryOperator<String>> spellings(
      Statement statement, String relation, List<Column> columns) throws SQLException {
    String values = columns.stream().map(Column::scalar).collect(Collectors.joining(", "));
    String setting =
        "select 1 from information_schema.settings where setting_name = 'COLLATION'"
            + " and setting_value <> 'OFF'";
    boolean isCollated = !Jdbc.readAll(statement.executeQuery(setting), row -> true).isEmpty();
    String first = "utf8tostring(min(stringtoutf8(%s)) over (partition by cast(%1$s as %2$s)))";
    Map<Column, UnaryOperator<String>> spellings = new HashMap<>();
    try (ResultSet none =
        statement.executeQuery(
            "select " + values + " from " + relation + " fetch first 0 rows only")) {
      for (int i = 0; i < columns.size(); i++) {
        String type = none.getMetaData().getColumnTypeName(i + 1);
        if (type.equals("VARCHAR_IGNORECASE") || (isCollated && type.startsWith("CHARACTER"))) {
          String key = type.startsWith("CHARACTER") ? "varchar_casesensitive" : type;
          spellings.put(columns.get(i), text -> first.formatted(text, key));
        }
      }
    }
    return spellings;
  }

  /** In its Oracle mode, H2 would skip a null. */
  @Override
  public String joined(List<String> texts) {
    return "case when (%s) is not null then %s end"
        .formatted(String.join(", ", texts), String.join(" || ", texts));
  }

  @Override
  public String replaceAll(String text, String pattern, String replacement) {
    return "regexp_replace(%s, %s, %s)".formatted(text, literal(pattern), literal(replacement));
  }

  @Override
  public String matches(String text, String pattern) {
    return "regexp_like(" + text + ", " + literal(pattern) + ")";
  }

  @Override
  public Unnesting unnest(Column column) {
    return unnestArray(column.sql());
  }

  @Override
  public Unnesting unnest(List<String> texts) {
    return unnestArray("array[" + String.join(", ", texts) + "]");
  }

  @Override
  public Unnesting split(String text, String separator) {
    String list = "\"r\".\"list\"";
    String parts =
        "(length(%s) - length(replace(%s, %s, ''))) / %s"
            .formatted(list, list, literal(separator), separator.length());
    String part = literal("(?s)(.*?)" + Pattern.quote(separator));
    return new Unnesting(
        "(" + text + " || " + literal(separator) + ")",
        joinPositions(parts),
        "regexp_substr(%s, %s, 1, \"u\".\"n\", '', 1)".formatted(list, part));
  }

  @Override
  public void stream(Statement statement, String query, TextRowSink sink) throws SQLException {
    try (ResultSet rows = statement.executeQuery(query)) {
      int[] bounds = new int[rows.getMetaData().getColumnCount() + 1];
      char[] chars = new char[256];
      while (rows.next()) {
        for (int column = 1; column < bounds.length; column++) {
          String value = Objects.requireNonNullElse(rows.getString(column), "");
          bounds[column] = bounds[column - 1] + value.length();
          if (bounds[column] > chars.length) {
            chars = Arrays.copyOf(chars, 2 * bounds[column]);
          }
          value.getChars(0, value.length(), chars, bounds[column - 1]);
        }
        sink.accept(chars, bounds);
      }
    }
  }

  /** H2 runs in this process and its own hashes are short or slow, so rows are hashed here. */
  @Override
  public String fingerprint(Statement statement, String relation, List<Column> columns)
      throws SQLException {
    String values = columns.stream().map(Column::sql).collect(Collectors.joining(", "));
    long count = 0;
    long sum = 0;
    try (ResultSet rows = statement.executeQuery("select " + values + " from " + relation)) {
      for (; rows.next(); count++) {
        long hash = 0;
        for (int column = 0; column < columns.size(); column++) {
          hash = mix(hash, rows, column + 1, columns.get(column).type());
        }
        sum += hash;
      }
    }
    return count + " " + sum;
  }

  private static long mix(long seed, ResultSet rows, int position, Column.Type type)
      throws SQLException {
    long hash = seed;
    switch (type) {
      case INTEGER -> hash = mix(mix(hash, rows.getLong(position)), rows.wasNull() ? 1 : 2);
      case ARRAY -> {
        String[] members = rows.getObject(position, String[].class);
        for (int i = 0; members != null && i < members.length; i++) {
          hash = mix(hash, members[i]);
        }
        hash = mix(hash, -2);
      }
      default -> hash = mix(hash, rows.getString(position));
    }
    return hash;
  }

  private static long mix(long seed, @Nullable String text) {
    long hash = seed;
    for (int i = 0; text != null && i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return mix(hash, -1);
  }

  private static long mix(long seed, long value) {
    long hash = (seed + value + 1) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L;
    return hash ^ (hash >>> 29);
  }

  private static Unnesting unnestArray(String array) {
    return new Unnesting(
        array,
        joinPositions("cardinality(\"r\".\"list\")"),
        "cast(\"r\".\"list\"[\"u\".\"n\"] as varchar)");
  }

  /** A range has an index, so the join visits only as many numbers as the list has members. */
  private static String joinPositions(String count) {
    return "left join system_range(1, %s) \"u\"(\"n\") on \"u\".\"n\" <= coalesce(%s, 0)"
        .formatted(Integer.MAX_VALUE, count);
  }
}
