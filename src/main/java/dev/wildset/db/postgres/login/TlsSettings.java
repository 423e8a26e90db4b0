package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.db.postgres.login.Parameter.HOST;
import static dev.wildset.db.postgres.login.Parameter.HOSTADDR;
import static dev.wildset.db.postgres.login.Parameter.SSLCERT;
import static dev.wildset.db.postgres.login.Parameter.SSLCERTMODE;
import static dev.wildset.db.postgres.login.Parameter.SSLCRL;
import static dev.wildset.db.postgres.login.Parameter.SSLCRLDIR;
import static dev.wildset.db.postgres.login.Parameter.SSLKEY;
import static dev.wildset.db.postgres.login.Parameter.SSLMODE;
import static dev.wildset.db.postgres.login.Parameter.SSLNEGOTIATION;
import static dev.wildset.db.postgres.login.Parameter.SSLROOTCERT;
import static dev.wildset.db.postgres.login.Parameter.SSLSNI;
import static dev.wildset.db.postgres.login.Parameter.SSL_MAX_PROTOCOL_VERSION;
import static dev.wildset.db.postgres.login.Parameter.SSL_MIN_PROTOCOL_VERSION;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.postgresql.ssl.LibPQFactory;

/** Decides, as libpq does, what TLS must check and which files it uses. */
final class TlsSettings {
  /** The value of {@code sslrootcert} that stands for the roots which the system trusts. */
  static final String SYSTEM_ROOTS = "system";

  /** Where Debian, Red Hat, and the BSDs and macOS keep them. */
  private static final List<String> SYSTEM_ROOT_FILES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/cert.pem");

  /** The driver's parameters that put classes of the user's own in charge of TLS. */
  private static final List<String> PLUG_INS =
      List.of("sslfactory", "sslhostnameverifier", "sslpasswordcallback");

  private final ConnectionSettings settings;
  private final boolean usesSystemRoots;
  private final boolean hasPlugIn;
  private final String mode;

  /** Refuses settings that contradict each other. */
  TlsSettings(ConnectionSettings settings) {
    this.settings = settings;
    usesSystemRoots = settings.or(SSLROOTCERT, "").equals(SYSTEM_ROOTS);
    hasPlugIn = PLUG_INS.stream().anyMatch(settings.all()::containsKey);
    mode = settings.or(SSLMODE, usesSystemRoots ? "verify-full" : "prefer");
    if (usesSystemRoots && !mode.equals("verify-full")) {
      throw badInput(
          "With sslrootcert=system, sslmode=%s would accept any public certificate. Use"
              + " sslmode=verify-full.",
          mode);
    } else if (settings.or(SSLNEGOTIATION, "").equals("direct")
        && !mode.matches("require|verify.*")) {
      throw badInput("sslnegotiation=direct needs sslmode=require or stronger.");
    } else if (mode.equals("verify-full")
        && settings.get(HOST).isEmpty()
        && settings.get(HOSTADDR).isPresent()) {
      throw badInput("sslmode=verify-full needs the name to check. Give host beside hostaddr.");
    }
    if (hasPlugIn) {
      refuseWhatOnlyWildsetChecks();
    }
  }

  /** Whether a login goes on without TLS if the handshake fails. */
  boolean isOptional() {
    return mode.equals("prefer");
  }

  /**
   * Adds what the driver and {@link TlsSocketFactory} need. Of the files, only those to be used.
   */
  void addTo(Properties driver) {
    driver.setProperty(
        TlsSocketFactory.PLUG_IN,
        hasPlugIn ? driver.getProperty("sslfactory", LibPQFactory.class.getName()) : "");
    driver.setProperty("sslfactory", TlsSocketFactory.class.getName());
    if (hasPlugIn || mode.equals("disable")) {
      driver.setProperty(SSLMODE.key(), mode);
      return;
    }
    // The factory does all the checking, so that its failures can be told from the network's.
    driver.setProperty(SSLMODE.key(), mode.startsWith("verify") ? "require" : mode);
    driver.setProperty(TlsSocketFactory.MODE, mode);
    Optional<String> roots = usesSystemRoots ? systemRoots() : file(SSLROOTCERT, "root.crt");
    set(driver, SSLROOTCERT, roots);
    set(
        driver,
        SSLCRL,
        settings.get(SSLCRL).isEmpty() && settings.get(SSLCRLDIR).isPresent()
            ? Optional.empty()
            : file(SSLCRL, "root.crl"));
    if (roots.isEmpty() && settings.get(SSLCRL).or(() -> settings.get(SSLCRLDIR)).isPresent()) {
      settings.warn(
          "Without sslrootcert no certificate is checked, so sslcrl and sslcrldir have no effect.");
    }
    if (settings.or(SSLCERTMODE, "").equals("disable")) {
      set(driver, SSLCERT, Optional.empty());
      set(driver, SSLKEY, Optional.empty());
    } else {
      set(driver, SSLCERT, file(SSLCERT, "postgresql.crt"));
      // The second name is the driver's default.
      set(
          driver,
          SSLKEY,
          settings
              .get(SSLKEY)
              .or(() -> file(SSLKEY, "postgresql.key"))
              .or(() -> file(SSLKEY, "postgresql.pk8")));
    }
  }

  private void refuseWhatOnlyWildsetChecks() {
    Stream.of(
            SSLROOTCERT,
            SSLCRL,
            SSLCRLDIR,
            SSLCERTMODE,
            SSLSNI,
            SSL_MIN_PROTOCOL_VERSION,
            SSL_MAX_PROTOCOL_VERSION)
        .filter(parameter -> settings.get(parameter).isPresent())
        .filter(
            parameter -> parameter != SSLROOTCERT || usesSystemRoots || !mode.startsWith("verify"))
        .findFirst()
        .ifPresent(
            parameter -> {
              throw badInput(
                  "This %s cannot be honoured beside any of %s. Leave one out.",
                  parameter, String.join(", ", PLUG_INS));
            });
  }

  /** The file that the parameter names, or else the default one, if it exists. */
  private Optional<String> file(Parameter parameter, String defaultName) {
    Optional<String> named = settings.get(parameter);
    Path file =
        named.map(Path::of).orElse(settings.variables().inHome(".postgresql/" + defaultName));
    if (Files.exists(file)) {
      return Optional.of(file.toString());
    } else if (named.isPresent()) {
      settings.warn("There is no file " + file + ", so " + parameter + " has no effect.");
    }
    return Optional.empty();
  }

  private Optional<String> systemRoots() {
    return settings
        .variables()
        .get("SSL_CERT_FILE")
        .or(
            () ->
                SYSTEM_ROOT_FILES.stream().filter(file -> Files.exists(Path.of(file))).findFirst());
  }

  private static void set(Properties driver, Parameter parameter, Optional<String> value) {
    driver.remove(parameter.key());
    value.ifPresent(text -> driver.setProperty(parameter.key(), text));
  }
}
