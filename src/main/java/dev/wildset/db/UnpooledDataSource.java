package dev.wildset.db;

import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Set;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Wraps a way to connect as the {@link DataSource} that HikariCP and Flyway need. */
public record UnpooledDataSource(Opener opener) implements DataSource {
  /** Opens a connection. */
  @FunctionalInterface
  public interface Opener {
    Connection open() throws SQLException;
  }

  /** Hands out one connection, on which nobody can commit the open transaction, or close it. */
  public static UnpooledDataSource sharing(Connection transaction) {
    InvocationHandler calls =
        (proxy, method, arguments) -> {
          if (Set.of("commit", "setAutoCommit", "close").contains(method.getName())) {
            return null;
          }
          try {
            return method.invoke(transaction, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    Class<?>[] type = {Connection.class};
    Object shared = Proxy.newProxyInstance(UnpooledDataSource.class.getClassLoader(), type, calls);
    return new UnpooledDataSource(() -> (Connection) shared);
  }

  @Override
  public Connection getConnection() throws SQLException {
    return opener.open();
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public void setLogWriter(PrintWriter log) {}

  @Override
  public int getLoginTimeout() {
    return 0;
  }

  @Override
  public void setLoginTimeout(int seconds) {}

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return false;
  }
}
