package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static java.util.stream.Collectors.joining;

import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.sql.SQLException;
import java.util.Map;
import javax.net.ssl.SSLException;

/** Classifies the failures of a login, and explains each. */
final class LoginFailures {
  /** The SQLSTATE of a server that could not be reached, which is worth trying again. */
  static final String OUT_OF_REACH = "08001";

  /** The SQLSTATE of a connection that either side has rejected. */
  private static final String REJECTED = "08004";

  private LoginFailures() {}

  /** Whether the network failed, or the server is starting or stopping. */
  static boolean isOutOfReach(SQLException e) {
    return !isDistrust(e)
        && (e.getCause() instanceof IOException
            || SqlErrors.state(e).matches(OUT_OF_REACH + "|57P03"));
  }

  /** Keeps a server that is not trusted from being tried again as if its connection were lost. */
  static SQLException asFinal(SQLException e) {
    return isDistrust(e) ? new SQLException(e.getMessage(), REJECTED, e.getCause()) : e;
  }

  /** One failure that gives the reason of each server. */
  static SQLException noneInReach(Map<ServerAddress, SQLException> misses) {
    String reasons =
        misses.entrySet().stream()
            .map(
                miss ->
                    (misses.size() > 1 ? name(miss.getKey()) + ": " : "") + reason(miss.getValue()))
            .collect(joining("; "));
    // The cause decides whether to try again, which is useless only if no host name is known.
    Throwable cause = misses.values().iterator().next().getCause();
    boolean allUnknown =
        misses.values().stream().allMatch(e -> e.getCause() instanceof UnknownHostException);
    return new SQLException(reasons, OUT_OF_REACH, allUnknown ? cause : null);
  }

  static WildsetException explain(
      SQLException refusal, ConnectionSettings url, PostgresPasswords passwords) {
    String state = SqlErrors.state(refusal);
    String reason = SqlErrors.reason(refusal);
    if (refusal.getCause() instanceof SSLException tls) {
      return failed("TLS to %s failed: %s.", url, tlsReason(tls));
    } else if (refusal.getCause() instanceof UnixSocket.WrongPeerException peer) {
      return failed("%s is not trusted: %s.", url, SqlErrors.reason(peer));
    } else if (refusal.getCause() instanceof UnknownHostException) {
      return failed("Cannot connect to %s: no such host is known. Check its name.", url);
    } else if (reason.matches(
        "(?i).*(no password was provided|password is an empty|empty password).*")) {
      return failed("%s needs a password. %s", url, passwords.advice());
    } else if (state.equals("28P01")
        || reason.matches(".*(password|SASL) authentication failed.*")) {
      return failed(
          "%s refused the login: the password is wrong, or there is no user \"%s\". Check the"
              + " password in the URL, %s, PGPASSWORD or .pgpass; the first one found is used.",
          url, url.or(Parameter.USER, ""), passwords.passwords().variable());
    } else if (state.startsWith("28") || state.equals("42501")) {
      return failed("%s refused the login: %s. Check the user and pg_hba.conf.", url, reason);
    } else if (state.equals("3D000")) {
      return badInput("%s: %s. Check the name, or make it with CREATE DATABASE.", url, reason);
    }
    return failed(
        "Cannot connect to %s: %s. %s",
        url,
        reason,
        state.matches(OUT_OF_REACH + "|08006|5.*")
            ? "Check that the server is running and takes connections there."
            : "Check the URL's parameters and the PG* variables against what the server offers.");
  }

  static String tlsReason(SSLException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertPathBuilderException
          || cause instanceof CertPathValidatorException) {
        return "the server's certificate does not pass the check against sslrootcert or ~/.postgresql/root.crt ("
            + SqlErrors.reason(cause)
            + "). Get the root certificate that signed it, or have it renewed";
      }
    }
    return SqlErrors.reason(failure);
  }

  private static String name(ServerAddress server) {
    return server.isSocket() ? server.socket().toString() : server.toString();
  }

  private static boolean isDistrust(SQLException e) {
    return e.getCause() instanceof UnixSocket.WrongPeerException
        || (e.getCause() instanceof SSLException
            && !(SqlErrors.rootCause(e) instanceof SocketTimeoutException));
  }

  /** The driver's own message for a failure of the network does not say what it was. */
  private static String reason(SQLException miss) {
    return miss.getCause() instanceof UnknownHostException
        ? "no such host is known"
        : SqlErrors.reason(miss.getCause() instanceof IOException network ? network : miss);
  }
}
