package dev.wildset.input.sql;

import dev.wildset.core.Budget;
import dev.wildset.db.SqlFunction;
import dev.wildset.db.TableName;
import dev.wildset.db.plain.PlainSnapshot;
import dev.wildset.input.BadDataException;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/** The rows of a table or query in any database. Only the columns that are used are selected. */
final class PlainRows implements RowScanner {
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private final PlainSnapshot snapshot;
  private final Source source;

  /** What follows {@code from}. A query stands in parentheses, where it can only be a SELECT. */
  private final String relation;

  private final List<String> names = new ArrayList<>();

  PlainRows(PlainSnapshot snapshot, Source source, Budget budget) {
    this.snapshot = snapshot;
    this.source = source;
    String from =
        source.get(Option.TABLE).map(this::table).orElseGet(() -> userSql(Option.QUERY) + " q");
    relation = from + (source.has(Option.WHERE) ? " where " + userSql(Option.WHERE) : "");
    snapshot.stream(
        "select * from " + from + " where 1 = 0",
        0,
        budget,
        none -> {
          for (int position = 1; position <= none.getMetaData().getColumnCount(); position++) {
            names.add(none.getMetaData().getColumnLabel(position));
          }
          return true;
        });
  }

  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public void sample(Budget budget, Handler handler) {
    scan(budget, column -> true, RowSample.SIZE, handler);
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    scan(budget, used, 0, handler);
    return ReadSummary.of(snapshot.product());
  }

  private void scan(Budget budget, IntPredicate used, int maxRows, Handler handler) {
    try {
      if (handler.row(RowCells.exact().set(names), 0)) {
        String query = "select " + select(used) + " from " + relation;
        snapshot.stream(query, maxRows, budget, rows -> read(rows, used, budget, handler));
      }
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }

  private boolean read(ResultSet rows, IntPredicate used, Budget budget, Handler handler)
      throws SQLException {
    List<SqlFunction<ResultSet, String>> cells = new ArrayList<>();
    for (int column = 0, position = 0; column < names.size(); column++) {
      cells.add(used.test(column) ? JdbcCell.reader(rows.getMetaData(), ++position) : none -> "");
    }
    RowCells row = RowCells.exact();
    long count = 0;
    while (rows.next()) {
      row.clear();
      for (int column = 0; column < cells.size(); column++) {
        row.add(cells.get(column).apply(rows));
      }
      if (++count % ROWS_BETWEEN_CHECKS == 0) {
        budget.check();
      }
      if (!handler.row(row, count)) {
        return false;
      }
    }
    return true;
  }

  private String select(IntPredicate used) {
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("1");
    for (int column = 0; column < names.size(); column++) {
      if (used.test(column)) {
        columns.add(snapshot.identifier(names.get(column)));
      }
    }
    return columns.toString();
  }

  private String table(String typed) {
    // MySQL's backticks and SQL Server's brackets mean what double quotes do.
    String standard =
        typed.replaceAll("(?<=^|\\.)(?:`([^`\"]+)`|\\[([^]\"]+)])(?=\\.|$)", "\"$1$2\"");
    TableName.Listed table = TableLookup.find(snapshot.tables(), standard);
    String schema = table.schema().isEmpty() ? "" : snapshot.identifier(table.schema()) + ".";
    return schema + snapshot.identifier(table.name());
  }

  private String userSql(Option option) {
    String sql = source.get(option).orElseThrow();
    return Relation.enclose(sql, snapshot.vendor().mask(sql), option);
  }
}
