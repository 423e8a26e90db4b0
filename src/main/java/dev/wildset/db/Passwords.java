package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a password that the URL does not give.
 *
 * @param variable Wildset's own variable for this database's password
 */
public record Passwords(String variable, Map<String, String> environment) {
  /** The password in Wildset's variable, or in the file that the variable ending in _FILE names. */
  public Optional<String> configured() {
    return value(variable)
        .or(
            () ->
                value(variable + "_FILE")
                    .map(file -> read(Path.of(file)).lines().findFirst().orElse("")));
  }

  /** The value of an environment variable, unless it is empty. */
  public Optional<String> value(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  @Override
  public String toString() {
    return variable;
  }

  /** The text of a file that holds passwords. */
  public static String read(Path file) {
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw badInput(e, "The password file %s is missing or may not be read.", file);
    }
  }
}
