package dev.wildset.db.postgres.login;

import dev.wildset.db.Address;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Login;
import dev.wildset.db.Passwords;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One or several PostgreSQL servers, or poolers in front of them, which are tried in turn. */
public final class PostgresAddress implements Address {
  /** For each value of {@code target_session_attrs}, the condition that a session must meet. */
  private static final Map<String, String> TARGETS =
      Map.of(
          "read-write", "current_setting('transaction_read_only') = 'off'",
          "read-only", "current_setting('transaction_read_only') = 'on'",
          "primary", "not pg_catalog.pg_is_in_recovery()",
          "standby", "pg_catalog.pg_is_in_recovery()");

  private final ConnectionSettings settings;
  private final PostgresPasswords passwords;
  private final DriverLogin login;

  private PostgresAddress(String url, Passwords given) {
    settings = new ConnectionSettings(url, new Variables(given.environment()));
    passwords = new PostgresPasswords(given, settings);
    login = new DriverLogin(settings, passwords);
  }

  /** Reads a URL, unless it is for another database. */
  public static Optional<Address> of(String url, Passwords passwords) {
    return PostgresUrl.matches(url)
        ? Optional.of(new PostgresAddress(url, passwords))
        : Optional.empty();
  }

  /**
   * Goes on to the next server only if one is out of reach or unsuitable, and not if it refuses.
   */
  @Override
  public Connection connect(boolean create) throws SQLException {
    String wanted = settings.or(Parameter.TARGET_SESSION_ATTRS, "any");
    List<String> targets =
        wanted.startsWith("prefer-")
            ? List.of(wanted.replace("prefer-", ""), "any")
            : List.of(wanted);
    Map<ServerAddress, SQLException> misses = new LinkedHashMap<>();
    for (String target : targets) {
      for (ServerAddress named : inOrder(settings.servers())) {
        for (ServerAddress server : inOrder(named.resolved())) {
          try {
            return ifSuitable(login.connect(server), target);
          } catch (SQLException e) {
            if (!LoginFailures.isOutOfReach(e)) {
              throw LoginFailures.asFinal(e);
            }
            misses.put(named, e);
          }
        }
      }
    }
    throw LoginFailures.noneInReach(misses);
  }

  @Override
  public String url() {
    return settings.toString();
  }

  /**
   * Spells out what services, variables and password files say, since only this machine has them.
   */
  @Override
  public Optional<Login> login() {
    Map<String, String> parameters = new TreeMap<>(settings.all());
    parameters.remove(Parameter.SERVICE.key());
    parameters.remove(Parameter.PASSFILE.key());
    passwords
        .find(settings.servers().get(0))
        .ifPresent(password -> parameters.put(Parameter.PASSWORD.key(), password));
    Map<String, String> variables = new TreeMap<>();
    for (String name : List.of("PGTZ", "PGDATESTYLE", "PGGEQO")) {
      settings.variables().get(name).ifPresent(value -> variables.put(name, value));
    }
    return Optional.of(new Login("postgres:///?" + PostgresUrl.query(parameters), variables));
  }

  @Override
  public List<String> warnings() {
    return settings.warnings();
  }

  @Override
  public WildsetException explain(SQLException refusal) {
    WildsetException failure = LoginFailures.explain(refusal, settings, passwords);
    // A mistyped parameter or a missing file may well be the cause.
    String message = (failure.getMessage() + " " + String.join(" ", warnings())).strip();
    return new WildsetException(failure.kind(), message, refusal);
  }

  private List<ServerAddress> inOrder(List<ServerAddress> servers) {
    List<ServerAddress> order = new ArrayList<>(servers);
    if (settings.or(Parameter.LOAD_BALANCE_HOSTS, "").equals("random")) {
      Collections.shuffle(order);
    }
    return order;
  }

  private static Connection ifSuitable(Connection connection, String target) throws SQLException {
    try {
      String condition = TARGETS.get(target);
      if (condition != null
          && !Jdbc.query(connection, "select " + condition, row -> row.getBoolean(1)).get(0)) {
        throw new SQLException(
            "it is not " + target + ", as target_session_attrs asks", LoginFailures.OUT_OF_REACH);
      }
      return connection;
    } catch (SQLException e) {
      Jdbc.closeQuietly(connection);
      throw e;
    }
  }
}
