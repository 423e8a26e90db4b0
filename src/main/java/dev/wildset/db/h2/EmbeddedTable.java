package dev.wildset.db.h2;

import dev.wildset.db.SqlConsumer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.h2.command.Parser;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueInteger;

/**
 * Writes to one of our tables through H2's engine, where that runs in this process. An {@code
 * insert} would check and copy every member of every array, which costs as much as storing them.
 */
record EmbeddedTable(SessionLocal session, MVTable table) {
  /**
   * Does the work in the connection's open transaction. False, for the caller to use SQL, if H2
   * runs elsewhere or the table has a trigger.
   */
  static boolean write(Connection connection, String name, SqlConsumer<EmbeddedTable> work)
      throws SQLException {
    if (!(connection.isWrapperFor(JdbcConnection.class)
        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session)) {
      return false;
    }
    // As a statement does, this keeps the parts of the file that it may read from being reused.
    MVStore file = session.getDatabase().getStore().getMvStore();
    MVStore.TxCounter inUse = file.registerVersionUsage();
    try {
      MVTable table = (MVTable) new Parser(session).parseTableName(name);
      if (table.getTriggers() != null && table.getTriggers().iterator().hasNext()) {
        return false;
      }
      session.getUser().checkTableRight(table, Right.INSERT);
      table.lock(session, Table.WRITE_LOCK);
      work.accept(new EmbeddedTable(session, table));
      return true;
    } catch (DbException | MVStoreException e) {
      throw DbException.toSQLException(e);
    } finally {
      file.deregisterVersionUsage(inUse);
    }
  }

  /**
   * Adds rows that are given as their values, one row after another. No constraint but the key is
   * checked.
   *
   * @param names all the table's columns, in the order of a row's values
   */
  void add(List<String> names, List<Value> values) {
    Column[] columns = table.getColumns();
    assert columns.length == names.size();
    int[] places = Stream.of(columns).mapToInt(column -> placeOf(column, names)).toArray();
    for (int first = 0; first < values.size(); first += columns.length) {
      Value[] row = new Value[columns.length];
      for (int at = 0; at < row.length; at++) {
        row[at] = converted(values.get(first + places[at]), columns[at]);
      }
      table.addRow(session, table.createRow(row, Row.MEMORY_CALCULATE));
    }
  }

  private static int placeOf(Column column, List<String> names) {
    return names.indexOf(column.getName().toLowerCase(Locale.ROOT));
  }

  /** H2 would copy even an array whose members have the right type. */
  private Value converted(Value value, Column column) {
    boolean fits =
        value instanceof ValueArray array
            && column.getType().getExtTypeInfo() instanceof TypeInfo member
            && array.getComponentType().getValueType() == member.getValueType();
    return fits ? value : column.convert(session, value);
  }

  /**
   * Adds numbers to a table that has only an integer key. They bypass the undo log, which saves two
   * thirds of the time, and so cannot be rolled back.
   */
  void addCommitted(int first, int last) {
    var tree = ((MVPrimaryIndex) table.getScanIndex(session)).getMVMap();
    var rows = session.getTransaction().openMapX(tree);
    for (long number = first; number <= last; number++) {
      Value[] values = {ValueInteger.get((int) number)};
      rows.putCommitted(number, Row.get(values, Row.MEMORY_CALCULATE, number));
    }
    table.setModificationDataId(session.getDatabase().getNextModificationDataId());
  }

  /** Undoes {@link #addCommitted}, from the top, so that a crash leaves no gap. */
  void removeCommitted(int first, int last) {
    var tree = ((MVPrimaryIndex) table.getScanIndex(session)).getMVMap();
    for (long number = last; number >= first; number--) {
      tree.remove(number);
    }
    table.setModificationDataId(session.getDatabase().getNextModificationDataId());
  }
}
