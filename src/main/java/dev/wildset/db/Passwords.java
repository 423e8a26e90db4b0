package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.postgres.PostgresUrl;
import dev.wildset.db.postgres.ServerAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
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

  /** From Wildset's own variable, or the first line of the file that its twin names. */
  public Optional<String> given() {
    return value(variable).or(() -> value(variable + "_FILE").map(Passwords::firstLine));
  }

  /** As {@link #given}, or else as psql would find it. */
  public Optional<String> forPostgres(PostgresUrl url) {
    return given().or(() -> value("PGPASSWORD")).or(() -> fromPgpass(url));
  }

  /** The variable that {@link #given} reads. */
  public String variable() {
    return variable;
  }

  /** Where a password for PostgreSQL can be put, as a sentence. */
  public String advice() {
    Path file = pgpass();
    if (isExposed(file)) {
      return file + " was ignored, because others can read it. Run chmod 600 on it.";
    }
    return "Give it in PGPASSWORD, in " + file + ", or in a file that " + variable + "_FILE names.";
  }

  private Optional<String> fromPgpass(PostgresUrl url) {
    Path file = pgpass();
    if (!Files.isRegularFile(file) || !Files.isReadable(file) || isExposed(file)) {
      return Optional.empty();
    }
    for (String line : read(file).lines().toList()) {
      List<String> fields = fields(line);
      if (!line.startsWith("#")
          && fields.size() >= 5
          && url.servers().stream().anyMatch(server -> fits(fields.get(0), fields.get(1), server))
          && fits(fields.get(2), url.database())
          && fits(fields.get(3), url.user())) {
        return Optional.of(fields.get(4));
      }
    }
    return Optional.empty();
  }

  private Path pgpass() {
    String home = value("HOME").orElseGet(() -> System.getProperty("user.home", ""));
    return value("PGPASSFILE").map(Path::of).orElseGet(() -> Path.of(home, ".pgpass"));
  }

  private Optional<String> value(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  private static boolean fits(String host, String port, ServerAddress server) {
    return (fits(host, server.host()) || (server.isSocket() && host.equals("localhost")))
        && fits(port, Integer.toString(server.port()));
  }

  private static boolean fits(String field, String value) {
    return field.equals("*") || field.equals(value);
  }

  /** Splits at colons; a backslash makes the next character plain. */
  private static List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    int at = 0;
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == ':') {
        fields.add(field.toString());
        field.setLength(0);
      } else {
        field.append(c == '\\' && at < line.length() ? line.charAt(at++) : c);
      }
    }
    fields.add(field.toString());
    return fields;
  }

  private static boolean isExposed(Path file) {
    try {
      return Files.getPosixFilePermissions(file).stream()
          .map(PosixFilePermission::name)
          .anyMatch(permission -> !permission.startsWith("OWNER"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static String firstLine(String file) {
    return read(Path.of(file)).lines().findFirst().orElse("");
  }

  private static String read(Path file) {
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw badInput(e, "The password file %s is missing or may not be read.", file);
    }
  }
}
