package dev.wildset.db.h2;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;

/**
 * Works around a fault of H2 2.5. If a process dies in the middle of a commit, H2 never finishes
 * that commit: readers see only a part of it, and a statement that changes one of its other rows
 * spins for ever. Only H2's private methods can finish it.
 */
final class H2Recovery {
  private H2Recovery() {}

  /** Finishes the commits that an earlier process began. False if there were none. */
  static synchronized boolean finishCommits(Connection connection) throws SQLException {
    if (!(connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session)
        || session.getDatabase().isReadOnly()) {
      return false;
    }
    TransactionStore store = session.getDatabase().getStore().getTransactionStore();
    boolean any = false;
    try {
      for (Transaction open : store.getOpenTransactions()) {
        if (open.getStatus() == Transaction.STATUS_COMMITTED
            && open.hasChanges()
            && hasNoSession(open)) {
          call(store, "commit", open);
          call(store, "endTransaction", open);
          any = true;
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new SQLException("A commit that was cut short could not be finished", e);
    }
    return any;
  }

  private static boolean hasNoSession(Transaction transaction) throws ReflectiveOperationException {
    Field owner = Transaction.class.getDeclaredField("ownerId");
    owner.setAccessible(true);
    return owner.getInt(transaction) == 0;
  }

  private static void call(TransactionStore store, String name, Transaction transaction)
      throws ReflectiveOperationException {
    Method step = TransactionStore.class.getDeclaredMethod(name, Transaction.class, boolean.class);
    step.setAccessible(true);
    step.invoke(store, transaction, true);
  }
}
