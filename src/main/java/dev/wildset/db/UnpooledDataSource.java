package dev.wildset.db;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jooq.tools.jdbc.DefaultConnection;
import org.jooq.tools.jdbc.SingleConnectionDataSource;

/**
 * Wraps a way to connect as the {@link DataSource} that HikariCP and Flyway need. The superclass
 * supplies only the methods of that interface that nobody needs.
 */
public final class UnpooledDataSource extends SingleConnectionDataSource {
  /** Opens a connection. */
  @FunctionalInterface
  public interface Opener {
    Connection open() throws SQLException;
  }

  private final Opener opener;

  public UnpooledDataSource(Opener opener) {
    super(null);
    this.opener = opener;
  }

  /** Hands out one connection, on which nobody can commit the open transaction, or close it. */
  public static DataSource sharing(Connection transaction) {
    return new SingleConnectionDataSource(
        new DefaultConnection(transaction) {
          @Override
          public void commit() {}

          @Override
          public void setAutoCommit(boolean on) {}
        });
  }

  @Override
  public Connection getConnection() throws SQLException {
    return opener.open();
  }

  /** HikariCP waits this long for a login that is under way when it closes. */
  @Override
  public int getLoginTimeout() {
    return 0;
  }
}
