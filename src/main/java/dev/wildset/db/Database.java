package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final int MAX_RERUNS = 2;

  private final Address address;
  private final Duration retryTime;
  private final Consumer<String> notices;
  private final Consumer<String> warnings;
  private volatile @Nullable Dialect dialect;

  private Database(
      Address address,
      @Nullable Dialect dialect,
      Duration retryTime,
      Consumer<String> notices,
      Consumer<String> warnings) {
    this.address = address;
    this.dialect = dialect;
    this.retryTime = retryTime;
    this.notices = notices;
    this.warnings = warnings;
  }

  /** Where results go: this URL, or else {@code WILDSET_DB}, or else an H2 file here. */
  public static Database results(@Nullable String url, Map<String, String> environment) {
    String variable = environment.getOrDefault("WILDSET_DB", "");
    String chosen = url != null ? url : variable.isBlank() ? DEFAULT_URL : variable;
    // No message repeats a URL that was not understood: a password may stand anywhere in it.
    return withDialect(chosen.strip(), new Passwords("WILDSET_DB_PASSWORD", environment))
        .orElseThrow(
            () ->
                badInput(
                    "The database URL is not one for PostgreSQL or H2. Write"
                        + " postgres://user@host/database, jdbc:postgresql://host/database, or"
                        + " jdbc:h2:./name for the file name.mv.db. To read from another database, name"
                        + " it with --source-db."));
  }

  /** Another database that holds a source. */
  public static Database source(String url, Map<String, String> environment) {
    Passwords passwords = new Passwords("WILDSET_SOURCE_DB_PASSWORD", environment);
    return withDialect(url.strip(), passwords)
        .or(
            () ->
                Dialects.plainAddress(url.strip(), passwords)
                    .map(address -> at(address, null, environment)))
        .orElseThrow(
            () ->
                badInput(
                    "--source-db is not a URL that Wildset knows. Write postgres://user@host/database,"
                        + " mysql://user@host/database, sqlite:FILE, jdbc:h2:./name, or the jdbc: URL of"
                        + " another database."));
  }

  /** The caller's own connections, which are neither pooled again nor kept. */
  public static Database of(DataSource connections) {
    Address address = new DataSourceAddress(connections);
    return new Database(address, null, address.defaultRetryTime(), notice -> {}, warning -> {});
  }

  /** The same database, telling the listener of retries and of clean-up that had to wait. */
  public Database withNotices(Consumer<String> listener) {
    return new Database(address, dialect, retryTime, listener, warnings);
  }

  /** The same database, telling the listener of each of its {@link #warnings} once it connects. */
  public Database withWarnings(Consumer<String> listener) {
    Set<String> told = ConcurrentHashMap.newKeySet();
    Consumer<String> once =
        warning -> {
          if (told.add(warning)) {
            listener.accept(warning);
          }
        };
    return new Database(address, dialect, retryTime, notices, once);
  }

  /** Whole sentences on connection settings that have not had their effect so far. */
  public List<String> warnings() {
    return address.warnings();
  }

  /** A URL without a password that means the same from any directory, fit to store and to show. */
  public String url() {
    return address.url();
  }

  /** How another process can log in. It cannot to a file, or through a {@link DataSource}. */
  public Optional<Login> login() {
    return address.login();
  }

  /** A new connection, for the caller to close. A temporary refusal is retried for a while. */
  public Connection connect() {
    return connect(false);
  }

  /** As {@link #connect()}, but a database file that is missing is made. */
  public Connection connectOrCreate() {
    return connect(true);
  }

  /** Rolls back and closes a connection, even if it is lost or the database is broken. */
  public void disconnect(Connection connection) {
    dialect().closeIfBroken(connection);
    Jdbc.endTransaction(connection);
    dialect().closeIfBroken(connection);
    Jdbc.closeQuietly(connection);
  }

  /** False only for a database file that has not been made. */
  public boolean exists() {
    return address.exists();
  }

  /** Runs work that is safe to repeat, and reruns it up to twice if its connection is lost. */
  public <T> T retrying(Supplier<T> work) {
    for (int left = retryTime.isZero() ? 0 : MAX_RERUNS; ; left--) {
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

  private Connection connect(boolean create) {
    long deadline = System.nanoTime() + retryTime.toNanos();
    for (long pause = FIRST_PAUSE.toNanos(); ; pause *= 2) {
      try {
        Connection connection = address.connect(create);
        warnings().forEach(warnings);
        return connection;
      } catch (SQLException e) {
        if (!SqlErrors.isTemporary(e) || System.nanoTime() >= deadline) {
          throw address.explain(e);
        }
        if (pause == FIRST_PAUSE.toNanos()) {
          long seconds = retryTime.toSeconds();
          notice("Waiting up to " + seconds + " s for " + url() + " to become available.");
        }
        pause = Math.min(pause, LONGEST_PAUSE.toNanos());
        LockSupport.parkNanos(pause);
      }
    }
  }

  Address address() {
    return address;
  }

  /** Tells the listener of something that does not stop the work. */
  public void notice(String message) {
    notices.accept(message);
  }

  /** All that is special to this database. For a {@link DataSource}, the first call connects. */
  public Dialect dialect() {
    if (dialect == null) {
      try (Connection connection = connect()) {
        String product = connection.getMetaData().getDatabaseProductName();
        dialect =
            Dialects.ofProduct(product)
                .orElseThrow(
                    () -> badInput("The DataSource is for %s; use PostgreSQL or H2.", product));
      } catch (SQLException e) {
        throw explain(e, "connecting");
      }
    }
    return dialect;
  }

  private static Optional<Database> withDialect(String url, Passwords passwords) {
    if (url.contains("\0")) {
      throw badInput("The database URL holds a NUL character. Remove it.");
    }
    for (Dialect dialect : Dialects.ALL) {
      Address address = dialect.address(url, passwords).orElse(null);
      if (address != null) {
        return Optional.of(at(address, dialect, passwords.environment()));
      }
    }
    return Optional.empty();
  }

  private static Database at(
      Address address, @Nullable Dialect dialect, Map<String, String> variables) {
    return new Database(
        address, dialect, retryTime(address, variables), notice -> {}, warning -> {});
  }

  private static Duration retryTime(Address address, Map<String, String> variables) {
    String seconds = variables.getOrDefault(RETRY_VARIABLE, "");
    if (!seconds.matches("\\d{0,6}")) {
      throw badInput("%s is \"%s\". Set it to a whole number of seconds.", RETRY_VARIABLE, seconds);
    }
    return seconds.isEmpty()
        ? address.defaultRetryTime()
        : Duration.ofSeconds(Long.parseLong(seconds));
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
