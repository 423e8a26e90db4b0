package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlText;
import dev.wildset.db.TableName;
import dev.wildset.db.TableName.Listed;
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

  private TableLookup() {}

  /** The table's quoted name. */
  static String find(Statement statement, SourceDialect dialect, String typed) throws SQLException {
    String literal = dialect.literal(TableName.unquoted(TableName.parse(typed).name()));
    String query = "select * from (%s) t where lower(table_name) = lower(%s) or table_name = %2$s";
    Listed table = match(list(statement, query.formatted(dialect.tablesQuery(), literal)), typed);
    if (table == null) {
      throw missing(typed, list(statement, dialect.tablesQuery()));
    }
    return SqlText.identifier(table.schema()) + "." + SqlText.identifier(table.name());
  }

  /** The table among all that a database has. */
  static Listed find(List<Listed> all, String typed) {
    Listed table = match(all, typed);
    if (table == null) {
      throw missing(typed, all);
    }
    return table;
  }

  /** An exact match wins; otherwise case counts only inside quotes. */
  private static @Nullable Listed match(List<Listed> tables, String typed) {
    TableName parts = TableName.parse(typed);
    String schema = parts.schema();
    for (boolean exact : new boolean[] {true, false}) {
      List<Listed> found =
          tables.stream()
              .filter(table -> matches(parts.name(), table.name(), exact))
              .filter(t -> schema == null ? t.isVisible() : matches(schema, t.schema(), exact))
              .toList();
      if (found.size() > 1) {
        throw badInput(
            "--table %s could mean %s. Type the one you want in its own case.",
            typed, String.join(" or ", found.stream().map(Listed::shortName).toList()));
      }
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    return null;
  }

  private static WildsetException missing(String typed, List<Listed> all) {
    List<String> names =
        all.stream()
            .filter(table -> table.isVisible() || typed.contains("."))
            .sorted(Comparator.comparing(Listed::shortName, Names.ORDER))
            .map(table -> typed.contains(".") ? table.schema() + "." + table.name() : table.name())
            .toList();
    String name = TableName.unquoted(TableName.parse(typed).name());
    String suggestion =
        all.stream()
            .filter(elsewhere -> elsewhere.name().equalsIgnoreCase(name))
            .map(Listed::shortName)
            .findFirst()
            .or(() -> Names.closest(typed, names))
            .orElse(null);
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

  private static List<Listed> list(Statement statement, String query) throws SQLException {
    return Jdbc.readAll(
        statement.executeQuery(query),
        row -> new Listed(row.getString(1), row.getString(2), row.getBoolean(3)));
  }
}
