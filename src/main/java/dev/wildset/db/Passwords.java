package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Finds a password that the URL does not give. */
public final class Passwords {
  private final String variable;
  private final Map<String, String> environment;

  Passwords(String variable, Map<String, String> environment) {
    this.variable = variable;
    this.environment = environment;
  }

  /** The password in Wildset's variable, or in the file that the variable ending in _FILE names. */
  public Optional<String> configured() {
    return value(variable).or(() -> value(variable + "_FILE").map(Passwords::firstLine));
  }

  /** The variable that {@link #configured} reads. */
  public String variable() {
    return variable;
  }

  /** The value of an environment variable, unless it is empty. */
  public Optional<String> value(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  private static String firstLine(String file) {
    return read(Path.of(file)).lines().findFirst().orElse("");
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
