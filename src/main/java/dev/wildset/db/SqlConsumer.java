package dev.wildset.db;

import java.sql.SQLException;

/** An {@link SqlFunction} without a result. */
@FunctionalInterface
public interface SqlConsumer<A> {
  void accept(A argument) throws SQLException;
}
