package dev.wildset.db;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A function of a connection, a statement or a row, which may throw what JDBC throws. */
@FunctionalInterface
public interface SqlFunction<A, R extends @Nullable Object> {
  R apply(A argument) throws SQLException;
}
