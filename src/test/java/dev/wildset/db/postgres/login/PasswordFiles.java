package dev.wildset.db.postgres.login;

import dev.wildset.db.Passwords;
import java.util.Map;
import java.util.Optional;

/** Lets the fuzzer look a password up without connecting. */
public final class PasswordFiles {
  private PasswordFiles() {}

  /** The password for the first server of the URL. */
  public static Optional<String> find(String url, Map<String, String> environment) {
    ConnectionSettings settings = new ConnectionSettings(url, new Variables(environment));
    return new PostgresPasswords(new Passwords("WILDSET_DB_PASSWORD", environment), settings)
        .find(settings.servers().get(0));
  }
}
