package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.db.postgres.login.Parameter.CLIENT_ENCODING;
import static dev.wildset.db.postgres.login.Parameter.DBNAME;
import static dev.wildset.db.postgres.login.Parameter.HOST;
import static dev.wildset.db.postgres.login.Parameter.HOSTADDR;
import static dev.wildset.db.postgres.login.Parameter.PORT;
import static dev.wildset.db.postgres.login.Parameter.SERVICE;
import static dev.wildset.db.postgres.login.Parameter.SSLCOMPRESSION;
import static dev.wildset.db.postgres.login.Parameter.TCP_USER_TIMEOUT;
import static dev.wildset.db.postgres.login.Parameter.USER;
import static java.util.stream.Collectors.joining;

import dev.wildset.core.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.postgresql.PGProperty;

/**
 * All parameters of a connection: those of the URL, then those of its service, then the {@code PG*}
 * variables. None is silently ignored: one that cannot be honoured is refused if it may protect the
 * connection, and otherwise gets a warning.
 */
final class ConnectionSettings {
  private static final String SECURITY_NAMES =
      "(?i).*(ssl|tls|gss|krb|scram|auth|require|channel|cert|pass|verify|crypt).*";

  /** The driver's parameters that name a class, which may read parameters of its own. */
  private static final List<String> PLUG_INS =
      List.of("socketFactory", "sslfactory", "authenticationPluginClassName");

  private final Map<String, String> values = new TreeMap<>();
  private final Map<String, String> notStored = new TreeMap<>();
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Variables variables;
  private final List<ServerAddress> servers;

  ConnectionSettings(String url, Variables variables) {
    this.variables = variables;
    values.putAll(PostgresUrl.parameters(url));
    Optional<String> service = get(SERVICE).or(() -> variables.get(SERVICE.variable));
    service.ifPresent(name -> notStored.putAll(ServiceFile.parameters(name, variables)));
    notStored.keySet().removeAll(values.keySet());
    values.putAll(notStored);
    for (Parameter parameter : Parameter.values()) {
      variables.get(parameter.variable).ifPresent(v -> values.putIfAbsent(parameter.key(), v));
    }
    if (variables.get("PGREQUIRESSL").orElse("").startsWith("1")) {
      values.putIfAbsent("sslmode", "require");
    }
    servers = ServerAddress.list(or(HOST, ""), or(HOSTADDR, ""), or(PORT, ""));
    List.copyOf(values.keySet()).forEach(this::check);
    values.values().removeIf(String::isEmpty);
    addDefault(USER, System.getProperty("user.name", "postgres"));
    addDefault(DBNAME, or(USER, ""));
    warnUnless(CLIENT_ENCODING, "(?i)auto|utf-?8|unicode", "Wildset always uses UTF8");
    warnUnless(TCP_USER_TIMEOUT, "0", "Java has no such option. Use keepalives_idle");
    warnUnless(SSLCOMPRESSION, "0", "Java does not compress TLS");
  }

  Optional<String> get(Parameter parameter) {
    return Optional.ofNullable(values.get(parameter.key())).filter(value -> !value.isEmpty());
  }

  String or(Parameter parameter, String otherwise) {
    return get(parameter).orElse(otherwise);
  }

  /** Every value, by libpq's name or, for a parameter that only the driver has, by the driver's. */
  Map<String, String> all() {
    return values;
  }

  Variables variables() {
    return variables;
  }

  List<ServerAddress> servers() {
    return servers;
  }

  /** Notes something that the user must be told. Logging in can add to these, on any thread. */
  void warn(String message) {
    warnings.add(message);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * The URL in psql's form, without any password. A service stays a name, so that its password and
   * later edits reach whoever uses this URL again.
   */
  @Override
  public String toString() {
    Map<String, String> own = new TreeMap<>(values);
    own.keySet().removeIf(name -> notStored.containsKey(name) || name.matches("(?i).*password"));
    StringBuilder url = new StringBuilder("postgres://");
    if (get(SERVICE).isEmpty() && get(HOSTADDR).isEmpty()) {
      url.append(PostgresUrl.encode(or(USER, ""))).append('@');
      url.append(servers.stream().map(ServerAddress::toString).collect(joining(",")));
      url.append('/').append(PostgresUrl.encode(or(DBNAME, "")));
      Stream.of(USER, HOST, PORT, DBNAME).map(Parameter::key).forEach(own::remove);
    }
    String query = PostgresUrl.query(own);
    return query.isEmpty() ? url.toString() : url + "?" + query;
  }

  private void check(String name) {
    Parameter parameter = Parameter.named(name).orElse(null);
    if (parameter == null) {
      checkUnknownToLibpq(name);
      return;
    }
    String value =
        parameter
            .accept(or(parameter, ""))
            .orElseThrow(
                () ->
                    badInput(
                        "The connection's %s%s has a value that Wildset cannot honour. It takes: %s.",
                        name,
                        parameter.variable.isEmpty() ? "" : ", or " + parameter.variable + ",",
                        parameter.values));
    boolean isFile =
        parameter.isPath() && !value.isEmpty() && !value.equals(TlsSettings.SYSTEM_ROOTS);
    values.put(name, isFile ? Path.of(value).toAbsolutePath().toString() : value);
  }

  private void checkUnknownToLibpq(String name) {
    // The driver's "ssl" gets here only with a value that is neither true nor false.
    boolean isKnown = PGProperty.forName(name) != null && !name.equals("ssl");
    boolean hasPlugIn = PLUG_INS.stream().anyMatch(values::containsKey);
    if (isKnown || (hasPlugIn && !name.matches("(?i)ssl.*"))) {
      return;
    }
    List<String> known =
        new ArrayList<>(Arrays.stream(Parameter.values()).map(Parameter::key).toList());
    Arrays.stream(PGProperty.values()).map(PGProperty::getName).forEach(known::add);
    known.remove("ssl");
    Optional<String> meant = Names.closest(name, known);
    String hint = meant.map(other -> "Did you mean " + other + "?").orElse("Remove it.");
    if ((name + " " + meant.orElse("")).matches(SECURITY_NAMES)) {
      throw badInput(
          "The connection parameter \"%s\" is unknown, and may be meant to protect the login. %s",
          name, hint);
    }
    values.remove(name);
    warn("The connection parameter \"" + name + "\" is unknown, and has no effect. " + hint);
  }

  /**
   * With a service, the default is not stored in the URL, because a later edit of the service may
   * set the parameter.
   */
  private void addDefault(Parameter parameter, String value) {
    if (values.putIfAbsent(parameter.key(), value) == null && get(SERVICE).isPresent()) {
      notStored.put(parameter.key(), value);
    }
  }

  private void warnUnless(Parameter parameter, String harmless, String reason) {
    if (get(parameter).filter(value -> !value.matches(harmless)).isPresent()) {
      warn("The connection parameter " + parameter + " has no effect: " + reason + ".");
    }
  }
}
