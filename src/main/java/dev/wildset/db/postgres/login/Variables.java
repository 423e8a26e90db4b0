package dev.wildset.db.postgres.login;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The environment variables, of which an empty one counts as not set. */
final class Variables {
  private final Map<String, String> environment;

  Variables(Map<String, String> environment) {
    this.environment = environment;
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** A file in the user's home folder. */
  Path inHome(String file) {
    return Path.of(get("HOME").orElseGet(() -> System.getProperty("user.home", "")), file);
  }
}
