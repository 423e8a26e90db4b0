package dev.wildset.db.h2;

import dev.wildset.db.SqlConsumer;
import java.sql.Connection;
import java.sql.SQLException;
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
import org.h2.table.Table;
import org.h2.value.Value;
import org.h2.value.ValueInteger;

/**
 * Writes to one of our tables through H2's engine, where that runs in this process. An {@code
 * insert} would check and copy every member of every array, which costs as much as storing them.
 */
record EmbeddedTable(SessionLocal session, MVTable table) {
  /** Does the work in the connection's open transaction. False if H2 runs elsewhere. */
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

  /** Adds a row that has a value of the right type for every column. */
  void add(Value[] values) {
    table.addRow(session, table.createRow(values, Row.MEMORY_CALCULATE));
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
