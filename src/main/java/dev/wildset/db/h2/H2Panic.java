package dev.wildset.db.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/**
 * Works around a fault of H2 2.5. Once its disk or the heap has been full, a failed commit leaves
 * the engine in a state in which a further statement, even a rollback, can spin for ever. Only its
 * internal classes can close it without running a statement.
 */
final class H2Panic {
  private H2Panic() {}

  /** Closes every connection to an embedded H2 that cannot write. The file keeps its last state. */
  static void closeIfBroken(Connection connection) {
    try {
      if (connection.isWrapperFor(JdbcConnection.class)
          && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session
          && !session.isClosed()
          && isBroken(session.getDatabase().getStore().getMvStore())) {
        org.h2.engine.Database engine = session.getDatabase();
        engine.shutdownImmediately();
        for (SessionLocal open : engine.getSessions(false)) {
          close(open);
        }
      }
    } catch (SQLException e) {
      // The connection is closed already.
    }
  }

  private static boolean isBroken(MVStore file) {
    return file.getPanicException() != null || file.isClosed();
  }

  private static void close(SessionLocal session) {
    try {
      session.close();
    } catch (DbException | MVStoreException e) {
      // The session is closed anyway, and H2 rolls back when it next opens the file.
    }
  }
}
