package dev.wildset.input.sql;

import dev.wildset.db.SqlFunction;
import dev.wildset.input.table.Json;
import dev.wildset.input.table.TypedCell;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the values of any JDBC driver into cells. An array becomes JSON text. */
final class JdbcCell {
  private JdbcCell() {}

  /** What reads the cell at this position from 1. NULL is an empty cell. */
  static SqlFunction<ResultSet, String> reader(ResultSetMetaData columns, int position)
      throws SQLException {
    SqlFunction<ResultSet, String> text =
        row -> Objects.requireNonNullElse(row.getString(position), "");
    String typeName = String.valueOf(columns.getColumnTypeName(position));
    return switch (columns.getColumnType(position)) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> text;
      case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.DATE -> text;
      case Types.CHAR, Types.NCHAR -> row -> text.apply(row).replaceFirst(" +$", "");
      // As objects, times without a zone are shifted by the zone of the JVM, and SQLite's are text.
      case Types.TIMESTAMP, Types.TIME -> row -> withoutZeroFraction(text.apply(row));
      default -> typeName.equalsIgnoreCase("json") ? text : row -> of(row.getObject(position));
    };
  }

  /** Drops final zeros only from a fraction of seconds. SQLite allows any text in such a column. */
  private static String withoutZeroFraction(String time) {
    return time.indexOf('.') < 0
        ? time
        : time.replaceFirst("(:\\d\\d)(?:(\\.\\d*[1-9])|\\.)0*$", "$1$2");
  }

  private static String of(@Nullable Object value) throws SQLException {
    if (value instanceof Array || value instanceof Struct || value instanceof Map) {
      return appendJson(new StringBuilder(), value).toString();
    } else if (value instanceof Blob bytes) {
      return of(bytes.getBytes(1, Math.toIntExact(bytes.length())));
    } else if (value instanceof Clob text) {
      return text.getSubString(1, Math.toIntExact(text.length()));
    } else if (value instanceof Timestamp time) {
      return of(time.toLocalDateTime());
    }
    return value == null ? "" : TypedCell.of(value);
  }

  private static StringBuilder appendJson(StringBuilder json, @Nullable Object value)
      throws SQLException {
    String comma = "";
    if (value instanceof Array array) {
      Object elements = array.getArray();
      json.append('[');
      for (int at = 0; at < java.lang.reflect.Array.getLength(elements); at++, comma = ",") {
        appendJson(json.append(comma), java.lang.reflect.Array.get(elements, at));
      }
      return json.append(']');
    } else if (value instanceof Struct struct) {
      return appendJson(json, fields(struct));
    } else if (value instanceof Map<?, ?> fields) {
      json.append('{');
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        Json.appendQuoted(json.append(comma), of(field.getKey())).append(':');
        appendJson(json, field.getValue());
        comma = ",";
      }
      return json.append('}');
    }
    return Json.appendQuoted(json, of(value));
  }

  /**
   * JDBC does not tell the names of a struct's fields. DuckDB's driver does; others get numbers.
   */
  private static Map<?, ?> fields(Struct struct) throws SQLException {
    try {
      return (Map<?, ?>) struct.getClass().getMethod("getMap").invoke(struct);
    } catch (ReflectiveOperationException e) {
      Map<Integer, Object> numbered = new LinkedHashMap<>();
      for (Object field : struct.getAttributes()) {
        numbered.put(numbered.size() + 1, field);
      }
      return numbered;
    }
  }
}
