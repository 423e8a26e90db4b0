package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlText;
import dev.wildset.db.TableName;
import dev.wildset.error.WildsetException;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the table or view that a user means by {@code orders} or {@code Shop."Order Lines"}. */
final class TableLookup {
  private static final int MAX_LISTED = 20;

  private record Table(String schema, String name, boolean isVisible) {
    String shortName() {
      return isVisible ? name : schema + "." + name;
    }
  }

  private TableLookup() {}

  /** The table's quoted name. An exact match wins; otherwise case counts only inside quotes. */
  static String find(Statement statement, SourceDialect dialect, String typed) throws SQLException {
    TableName parts = TableName.parse(typed);
    String schema = parts.schema();
    String name = parts.name();
    String literal = dialect.literal(TableName.unquoted(name));
    String query = "select * from (%s) t where lower(table_name) = lower(%s) or table_name = %2$s";
    List<Table> sameName = list(statement, query.formatted(dialect.tablesQuery(), literal));
    for (boolean exact : new boolean[] {true, false}) {
      List<Table> found =
          sameName.stream()
              .filter(table -> matches(name, table.name(), exact))
              .filter(t -> schema == null ? t.isVisible() : matches(schema, t.schema(), exact))
              .toList();
      if (found.size() > 1) {
        throw badInput(
            "--table %s could mean %s. Type the one you want in its own case.",
            typed, String.join(" or ", found.stream().map(Table::shortName).toList()));
      }
      if (found.size() == 1) {
        Table table = found.get(0);
        return SqlText.identifier(table.schema()) + "." + SqlText.identifier(table.name());
      }
    }
    throw missing(
        typed, sameName.stream().findFirst().orElse(null), list(statement, dialect.tablesQuery()));
  }

  private static WildsetException missing(
      String typed, @Nullable Table elsewhere, List<Table> all) {
    List<String> names =
        all.stream()
            .filter(table -> table.isVisible() || typed.contains("."))
            .sorted(Comparator.comparing(Table::shortName, Names.ORDER))
            .map(table -> typed.contains(".") ? table.schema() + "." + table.name() : table.name())
            .toList();
    String suggestion =
        elsewhere != null ? elsewhere.shortName() : Names.closest(typed, names).orElse(null);
    String advice;
    if (suggestion != null) {
      advice = "Did you mean " + ShellFlags.of(Option.TABLE, suggestion) + "?";
    } else if (names.isEmpty()) {
      advice = "It has none in sight: check --db, or name the right database with --source-db.";
    } else {
      List<String> listed = names.subList(0, Math.min(names.size(), MAX_LISTED));
      String end = listed.size() < names.size() ? " and more." : ".";
      advice = "It has " + String.join(", ", listed) + end;
    }
    return badInput("The database has no table or view \"%s\". %s", typed, advice);
  }

  private static boolean matches(String typed, String actual, boolean exact) {
    return (exact || typed.startsWith("\""))
        ? TableName.unquoted(typed).equals(actual)
        : typed.equalsIgnoreCase(actual);
  }

  private static List<Table> list(Statement statement, String query) throws SQLException {
    return Jdbc.readAll(
        statement.executeQuery(query),
        row -> new Table(row.getString(1), row.getString(2), row.getBoolean(3)));
  }
}
