package dev.wildset.db.postgres.login;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The table of libpq's parameters. Each is named like its key in a URL or a service file. */
enum Parameter {
  HOST("PGHOST", "PGHOST"),
  HOSTADDR("PGHOSTADDR", ""),
  PORT("PGPORT", "PGPORT"),
  DBNAME("PGDATABASE", "PGDBNAME"),
  USER("PGUSER", ""),
  SERVICE("PGSERVICE", ""),
  // PostgresPasswords reads the variables of these two, which are never stored.
  PASSWORD("", ""),
  PASSFILE("", ""),
  OPTIONS("PGOPTIONS", ""),
  APPLICATION_NAME("PGAPPNAME", "ApplicationName"),
  FALLBACK_APPLICATION_NAME("", ""),
  CLIENT_ENCODING("", ""),
  REPLICATION("", "", "0, off, no, false"),
  CONNECT_TIMEOUT("PGCONNECT_TIMEOUT", "connectTimeout", Parameter.NUMBER),
  KEEPALIVES("", "", Parameter.NUMBER),
  KEEPALIVES_IDLE("", "", Parameter.NUMBER),
  KEEPALIVES_INTERVAL("", "", Parameter.NUMBER),
  KEEPALIVES_COUNT("", "", Parameter.NUMBER),
  TCP_USER_TIMEOUT("", "", Parameter.NUMBER),
  TARGET_SESSION_ATTRS(
      "PGTARGETSESSIONATTRS",
      "targetServerType",
      "any, read-write, read-only, primary, standby, prefer-primary, prefer-standby"),
  LOAD_BALANCE_HOSTS("PGLOADBALANCEHOSTS", "loadBalanceHosts", "disable, random"),
  SSLMODE("PGSSLMODE", "", "disable, allow, prefer, require, verify-ca, verify-full"),
  SSLNEGOTIATION("PGSSLNEGOTIATION", "sslNegotiation", "postgres, direct"),
  SSLROOTCERT("PGSSLROOTCERT", ""),
  SSLCRL("PGSSLCRL", ""),
  SSLCRLDIR("PGSSLCRLDIR", ""),
  SSLCERT("PGSSLCERT", ""),
  SSLKEY("PGSSLKEY", ""),
  SSLPASSWORD("", ""),
  SSLCERTMODE("PGSSLCERTMODE", "", "disable, allow"),
  SSLSNI("PGSSLSNI", "", "0, 1"),
  SSLCOMPRESSION("PGSSLCOMPRESSION", "", "0, 1"),
  SSL_MIN_PROTOCOL_VERSION("PGSSLMINPROTOCOLVERSION", "", Parameter.TLS_VERSIONS),
  SSL_MAX_PROTOCOL_VERSION("PGSSLMAXPROTOCOLVERSION", "", Parameter.TLS_VERSIONS),
  CHANNEL_BINDING("PGCHANNELBINDING", "channelBinding", "disable, prefer, require"),
  REQUIRE_AUTH("PGREQUIREAUTH", "requireAuth"),
  REQUIREPEER("PGREQUIREPEER", ""),
  GSSENCMODE("PGGSSENCMODE", "gssEncMode", "disable, allow, prefer, require"),
  GSSDELEGATION("PGGSSDELEGATION", "", "0"),
  GSSLIB("PGGSSLIB", ""),
  KRBSRVNAME("PGKRBSRVNAME", "kerberosServerName");

  static final String NUMBER = "a whole number";
  private static final String TLS_VERSIONS = "TLSv1, TLSv1.1, TLSv1.2, TLSv1.3";

  /** The environment variable that stands in for it, or "". */
  final String variable;

  /** The JDBC driver's name for it, or "" if that is the same or there is none. */
  final String driverName;

  /** The values that can be honoured: a list of words, {@link #NUMBER}, or "" for any. */
  final String values;

  Parameter(String variable, String driverName) {
    this(variable, driverName, "");
  }

  Parameter(String variable, String driverName, String values) {
    this.variable = variable;
    this.driverName = driverName;
    this.values = values;
  }

  /** The parameter that libpq or the driver calls so. */
  static Optional<Parameter> named(String name) {
    return Arrays.stream(values())
        .filter(
            known -> name.equals(known.key()) || (!name.isEmpty() && name.equals(known.driverName)))
        .findFirst();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value in libpq's spelling, if it can be honoured. */
  Optional<String> accept(String typed) {
    if (values.isEmpty()) {
      return Optional.of(typed);
    } else if (values.equals(NUMBER)) {
      return Optional.of(typed.strip())
          .filter(number -> number.matches("-?\\d{0,9}") && !number.equals("-"));
    }
    return Arrays.stream(values.split(", ")).filter(typed::equalsIgnoreCase).findFirst();
  }

  boolean isPath() {
    return switch (this) {
      case PASSFILE, SSLROOTCERT, SSLCRL, SSLCRLDIR, SSLCERT, SSLKEY -> true;
      default -> false;
    };
  }

  @Override
  public String toString() {
    return key();
  }
}
