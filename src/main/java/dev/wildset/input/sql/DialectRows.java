package dev.wildset.input.sql;

import dev.wildset.core.Budget;
import dev.wildset.db.Snapshot;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/**
 * The rows of a table or query in PostgreSQL or H2, for a layout that {@link OrderLineQuery} cannot
 * express: items in the fields of JSON objects.
 */
record DialectRows(Snapshot snapshot, Relation relation, Source source) implements RowScanner {
  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public void sample(Budget budget, Handler handler) {
    String limit = " fetch first " + RowSample.SIZE + " rows only";
    scan(budget, column -> true, limit, handler);
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    scan(budget, used, "", handler);
    return ReadSummary.of("from JSON");
  }

  /** Only a sample's handler stops early, so the few rows after that are just passed over. */
  private void scan(Budget budget, IntPredicate used, String limit, Handler handler) {
    int width = relation.columns().size();
    StringJoiner query = new StringJoiner(", ", "select ", " from " + relation.sql() + limit);
    for (int at = 0; at < width; at++) {
      query.add(used.test(at) ? relation.dialect().text(relation.columns().get(at)) : "''");
    }
    RowCells row = RowCells.exact();
    boolean[] goesOn = {handler.row(row.set(relation.names().names()), 0)};
    try {
      snapshot.run(
          budget,
          statement -> {
            relation.stream(
                statement,
                query.toString(),
                width,
                cells -> {
                  budget.check();
                  row.clear();
                  for (CharSlice cell : cells) {
                    row.add(cell.toString());
                  }
                  goesOn[0] = goesOn[0] && handler.row(row, 0);
                });
            return goesOn[0];
          });
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }
}
