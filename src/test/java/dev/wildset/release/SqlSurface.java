package dev.wildset.release;

import dev.wildset.api.Mining;
import dev.wildset.api.Wildset;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Describes the views and functions of a new schema. Names like {@code stored_*} are private. */
final class SqlSurface {
  private SqlSurface() {}

  /** Each column has its position, so a view can gain columns only at its end. */
  static List<String> views(TestDatabase database) throws SQLException {
    createSchema(database);
    List<String> lines = new ArrayList<>();
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      for (String view : viewNames(database)) {
        ResultSetMetaData columns =
            statement.executeQuery("select * from wildset." + view).getMetaData();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          lines.add(
              "%s column %d: %s %s"
                  .formatted(view, i, columns.getColumnLabel(i), columns.getColumnTypeName(i)));
        }
      }
    }
    return lines;
  }

  static List<String> viewNames(TestDatabase database) {
    return database.lines(
        """
        select lower(table_name) from information_schema.views
        where lower(table_schema) = 'wildset' and lower(table_name) not like 'stored%'
        order by 1
        """);
  }

  /** A function can gain arguments that have defaults, and columns at the end of its result. */
  static List<String> functions(TestDatabase postgres) {
    createSchema(postgres);
    return postgres.lines(
        """
        with routine as (
          select * from pg_proc
          where pronamespace = 'wildset'::regnamespace and proname not like 'stored%')
        select line from (
          select proname, 0 as place,
            format('%s is a %s with %s required arguments, and returns %s', proname,
              case prokind when 'p' then 'procedure' else 'function' end,
              pronargs - pronargdefaults,
              case when 't' = any(proargmodes) then 'a table'
                else coalesce(pg_get_function_result(oid), 'nothing') end) as line
          from routine
          union all
          select proname, place,
            format('%s %s: %s %s', proname,
              case when place <= pronargs then 'argument ' || place
                else 'column ' || place - pronargs end,
              proargnames[place], type::regtype)
            || coalesce(' default ' || pg_get_function_arg_default(oid, place::int), '')
          from routine,
            unnest(coalesce(proallargtypes, proargtypes::oid[])) with ordinality a(type, place)
        ) facts order by proname, place
        """);
  }

  private static void createSchema(TestDatabase database) {
    try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
      wildset.mine("job", Mining.of(List.of(List.of("tea"))).minCount(1));
    }
  }
}
