package dev.wildset.db.postgres;

import dev.wildset.db.Passwords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a password where psql does: in {@code PGPASSWORD}, and then in {@code .pgpass}. */
record PostgresPasswords(Passwords passwords) {
  /** The password for the URL. One in Wildset's own variables comes first. */
  Optional<String> find(PostgresUrl url) {
    return passwords.configured().or(() -> passwords.value("PGPASSWORD")).or(() -> fromPgpass(url));
  }

  /** Where a password for PostgreSQL can be put, as a sentence. */
  String advice() {
    Path file = pgpass();
    if (othersHaveAccess(file)) {
      return file + " was ignored, because others can read it. Run chmod 600 on it.";
    }
    String variable = passwords.variable() + "_FILE";
    return "Give it in PGPASSWORD, in " + file + ", or in a file that " + variable + " names.";
  }

  private Optional<String> fromPgpass(PostgresUrl url) {
    Path file = pgpass();
    if (!Files.isRegularFile(file) || !Files.isReadable(file) || othersHaveAccess(file)) {
      return Optional.empty();
    }
    for (String line : Passwords.read(file).lines().toList()) {
      List<String> fields = fields(line);
      if (!line.startsWith("#")
          && fields.size() >= 5
          && url.servers().stream()
              .anyMatch(server -> matches(fields.get(0), fields.get(1), server))
          && matches(fields.get(2), url.database())
          && matches(fields.get(3), url.user())) {
        return Optional.of(fields.get(4));
      }
    }
    return Optional.empty();
  }

  private Path pgpass() {
    String home = passwords.value("HOME").orElseGet(() -> System.getProperty("user.home", ""));
    return passwords.value("PGPASSFILE").map(Path::of).orElseGet(() -> Path.of(home, ".pgpass"));
  }

  private static boolean matches(String host, String port, ServerAddress server) {
    return (matches(host, server.host()) || (server.isSocket() && host.equals("localhost")))
        && matches(port, Integer.toString(server.port()));
  }

  private static boolean matches(String field, String value) {
    return field.equals("*") || field.equals(value);
  }

  /** Splits at colons; a backslash escapes the next character. */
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

  private static boolean othersHaveAccess(Path file) {
    try {
      return Files.getPosixFilePermissions(file).stream()
          .map(PosixFilePermission::name)
          .anyMatch(permission -> !permission.startsWith("OWNER"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
