package dev.wildset.db;

import dev.wildset.db.h2.H2Dialect;
import dev.wildset.db.plain.PlainAddress;
import dev.wildset.db.plain.PlainUrl;
import dev.wildset.db.postgres.PostgresDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jooq.SQLDialect;

/** The supported databases. No other class outside their packages names one of them. */
public final class Dialects {
  static final List<Dialect> ALL = List.of(new H2Dialect(), new PostgresDialect());

  private Dialects() {}

  /** The dialect for which jOOQ is set up. */
  public static Dialect of(SQLDialect family) {
    return ALL.stream().filter(dialect -> dialect.jooq() == family).findFirst().orElseThrow();
  }

  /** Whether the connection is to a database that has a dialect. Others can only be read. */
  public static boolean hasDialect(Connection connection) throws SQLException {
    return ofProduct(connection.getMetaData().getDatabaseProductName()).isPresent();
  }

  /** The address of a database that has no dialect, if the URL is one for such a database. */
  static Optional<Address> plainAddress(String url, Passwords passwords) {
    return PlainUrl.parse(url).map(parts -> new PlainAddress(parts, passwords));
  }

  /** The dialect of a database that calls itself so in JDBC's metadata, if it is supported. */
  static Optional<Dialect> ofProduct(String name) {
    return ALL.stream().filter(dialect -> dialect.productName().equals(name)).findFirst();
  }
}
