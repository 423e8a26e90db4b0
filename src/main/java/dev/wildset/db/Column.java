package dev.wildset.db;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;

/**
 * A column of the user's table or query.
 *
 * @param sql how a statement refers to it
 */
public record Column(String name, String sql, Type type) {
  /** The distinctions between SQL types that matter to reading. */
  public enum Type {
    INTEGER,
    FRACTION,
    BOOLEAN,
    PADDED_TEXT,
    BINARY,
    ARRAY,
    JSON,
    OTHER
  }

  /** The column at a position from 0, in a relation that is aliased {@code "s"}. */
  public static Column of(ResultSetMetaData columns, int index) throws SQLException {
    String name = columns.getColumnLabel(index + 1);
    return new Column(name, "\"s\"." + SqlText.identifier(name), type(columns, index + 1));
  }

  /** The column, or a member if it holds arrays: an expression that has the type of an item. */
  public String scalar() {
    return type == Type.ARRAY ? sql + "[1]" : sql;
  }

  public boolean isNumeric() {
    return type == Type.INTEGER || type == Type.FRACTION;
  }

  private static Type type(ResultSetMetaData columns, int position) throws SQLException {
    // PostgreSQL's driver reports money as DOUBLE, and both bit strings and booleans as BIT.
    String typeName = columns.getColumnTypeName(position);
    return switch (columns.getColumnType(position)) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Type.INTEGER;
      case Types.NUMERIC, Types.DECIMAL, Types.REAL, Types.FLOAT, Types.DOUBLE ->
          typeName.equals("money") ? Type.OTHER : Type.FRACTION;
      case Types.BOOLEAN, Types.BIT -> typeName.equals("bit") ? Type.OTHER : Type.BOOLEAN;
      case Types.CHAR -> Type.PADDED_TEXT;
      case Types.BINARY, Types.VARBINARY ->
          typeName.equalsIgnoreCase("uuid") ? Type.OTHER : Type.BINARY;
      case Types.ARRAY -> Type.ARRAY;
      default -> typeName.matches("jsonb?") ? Type.JSON : Type.OTHER;
    };
  }
}
