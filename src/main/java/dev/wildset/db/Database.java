package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.h2.H2Address;
import dev.wildset.db.h2.H2Dialect;
import dev.wildset.db.postgres.PostgresAddress;
import dev.wildset.db.postgres.PostgresDialect;
import dev.wildset.db.postgres.PostgresUrl;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A database that can be connected to. Making one opens nothing. */
public final class Database {
  private static final String DEFAULT_URL = "jdbc:h2:./wildset";
  private static final String RETRY_VARIABLE = "WILDSET_RETRY_SECONDS";
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);
  private static final int RERUNS = 2;

  private final Address address;
  private final Duration patience;
  private final Consumer<String> notices;
  private volatile @Nullable Dialect dialect;

  private Database(Address address, Duration patience, Consumer<String> notices) {
    this.address = address;
    this.patience = patience;
    this.notices = notices;
  }

  /** Where results go: this URL, or else {@code WILDSET_DB}, or else an H2 file here. */
  public static Database results(@Nullable String url, Map<String, String> environment) {
    String variable = environment.getOrDefault("WILDSET_DB", "");
    String chosen = url != null ? url : variable.isBlank() ? DEFAULT_URL : variable;
    return at(chosen, "WILDSET_DB_PASSWORD", environment);
  }

  /** Another database that holds a source. */
  public static Database source(String url, Map<String, String> environment) {
    return at(url, "WILDSET_SOURCE_DB_PASSWORD", environment);
  }

  /** The caller's own connections, which are neither pooled again nor kept. */
  public static Database of(DataSource connections) {
    Address address = new DataSourceAddress(connections);
    return new Database(address, address.patience(), notice -> {});
  }

  /** The same database, telling the listener of retries and of clean-up that had to wait. */
  public Database withNotices(Consumer<String> listener) {
    return new Database(address, patience, listener);
  }

  /** A URL without a password that means the same from any directory, fit to store and to show. */
  public String url() {
    return address.url();
  }

  /** Whether this is PostgreSQL; otherwise it is H2. */
  public boolean isPostgres() {
    return dialect() instanceof PostgresDialect;
  }

  /**
   * A new connection, for the caller to close. Faults that may pass are waited out, up to a point.
   */
  public Connection connect() {
    return connect(false);
  }

  /** Runs work that can safely be repeated, and again, twice at most, if its connection is lost. */
  public <T> T retrying(Supplier<T> work) {
    for (int left = patience.isZero() ? 0 : RERUNS; ; left--) {
      try {
        return work.get();
      } catch (WildsetException e) {
        if (left == 0 || !SqlErrors.isWorthRerun(e)) {
          throw e;
        }
        notices.accept(e.getMessage() + " Starting again.");
      }
    }
  }

  /**
   * Says what a failure of JDBC or jOOQ means for the user.
   *
   * @param doing what it interrupted, such as "counting support"
   */
  public WildsetException explain(Exception failure, String doing) {
    return SqlErrors.explain(failure, doing);
  }

  @Override
  public String toString() {
    return url();
  }

  public Connection connect(boolean create) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (long pause = FIRST_PAUSE.toNanos(); ; pause *= 2) {
      try {
        return address.connect(create);
      } catch (SQLException e) {
        if (!SqlErrors.mayPass(e) || System.nanoTime() >= deadline) {
          throw address.explain(e);
        }
        if (pause == FIRST_PAUSE.toNanos()) {
          notices.accept(
              "Waiting up to "
                  + patience.toSeconds()
                  + " s for "
                  + url()
                  + " to become available.");
        }
        pause = Math.min(pause, LONGEST_PAUSE.toNanos());
        LockSupport.parkNanos(pause);
      }
    }
  }

  public Address address() {
    return address;
  }

  public void notice(String message) {
    notices.accept(message);
  }

  public Dialect dialect() {
    Dialect known = dialect;
    if (known == null) {
      known = findDialect();
      dialect = known;
    }
    return known;
  }

  private Dialect findDialect() {
    if (!(address instanceof DataSourceAddress)) {
      return address instanceof H2Address ? new H2Dialect() : new PostgresDialect();
    }
    try (Connection connection = connect()) {
      String product = connection.getMetaData().getDatabaseProductName();
      return switch (product) {
        case "PostgreSQL" -> new PostgresDialect();
        case "H2" -> new H2Dialect();
        default -> throw badInput("The DataSource is for %s; use PostgreSQL or H2.", product);
      };
    } catch (SQLException e) {
      throw explain(e, "connecting");
    }
  }

  private static Database at(String typed, String passwordVariable, Map<String, String> variables) {
    String url = typed.strip();
    Passwords passwords = new Passwords(passwordVariable, variables);
    Address address;
    if (url.startsWith(H2Address.PREFIX)) {
      address = new H2Address(url, passwords);
    } else if (PostgresUrl.matches(url)) {
      address = new PostgresAddress(PostgresUrl.parse(url, variables), passwords);
    } else {
      // The text is not repeated: there is no telling where a password stands in it.
      throw badInput(
          "The database URL is not one for PostgreSQL or H2. Write postgres://user@host/database,"
              + " jdbc:postgresql://host/database, or jdbc:h2:./name for the file name.mv.db.");
    }
    String seconds = variables.getOrDefault(RETRY_VARIABLE, "");
    if (!seconds.matches("\\d{0,6}")) {
      throw badInput("%s is \"%s\". Set it to a whole number of seconds.", RETRY_VARIABLE, seconds);
    }
    Duration patience =
        seconds.isEmpty() ? address.patience() : Duration.ofSeconds(Long.parseLong(seconds));
    return new Database(address, patience, notice -> {});
  }

  private record DataSourceAddress(DataSource connections) implements Address {
    @Override
    public Connection connect(boolean create) throws SQLException {
      Connection connection = connections.getConnection();
      connection.setAutoCommit(true);
      return connection;
    }

    @Override
    public boolean isPooled() {
      return true;
    }

    @Override
    public String url() {
      return "the DataSource";
    }

    @Override
    public WildsetException explain(SQLException refusal) {
      return failed(refusal, "The DataSource gave no connection: %s.", SqlErrors.reason(refusal));
    }
  }
}
