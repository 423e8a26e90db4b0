package dev.wildset.db.postgres.login;

import dev.wildset.db.Passwords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a password where psql does: in {@code PGPASSWORD}, and then in {@code .pgpass}. */
record PostgresPasswords(Passwords passwords, ConnectionSettings settings) {
  /** A field of the password file, in which a backslash escapes the next character. */
  private static final String FIELD = "((?:[^:\\\\]|\\\\.?)*+)";

  private static final Pattern LINE = Pattern.compile("(?!#)" + (FIELD + ":").repeat(4) + FIELD);

  /** The password for one server. The URL's and then Wildset's own variables come first. */
  Optional<String> find(ServerAddress server) {
    return settings
        .get(Parameter.PASSWORD)
        .or(passwords::configured)
        .or(() -> settings.variables().get("PGPASSWORD"))
        .or(() -> fromPgpass(server));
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

  private Optional<String> fromPgpass(ServerAddress server) {
    Path file = pgpass();
    if (!Files.isRegularFile(file) || !Files.isReadable(file) || othersHaveAccess(file)) {
      return Optional.empty();
    }
    for (String line : Passwords.read(file).lines().toList()) {
      Matcher fields = LINE.matcher(line);
      if (fields.lookingAt()
          && (matches(fields.group(1), server.host())
              || (server.isDefaultSocket() && matches(fields.group(1), "localhost")))
          && matches(fields.group(2), Integer.toString(server.port()))
          && matches(fields.group(3), settings.or(Parameter.DBNAME, ""))
          && matches(fields.group(4), settings.or(Parameter.USER, ""))) {
        return Optional.of(unescaped(fields.group(5)));
      }
    }
    return Optional.empty();
  }

  private Path pgpass() {
    return settings
        .get(Parameter.PASSFILE)
        .or(() -> settings.variables().get("PGPASSFILE"))
        .map(Path::of)
        .orElseGet(() -> settings.variables().inHome(".pgpass"));
  }

  private static boolean matches(String field, String value) {
    return field.equals("*") || unescaped(field).equals(value);
  }

  private static String unescaped(String field) {
    return field.replaceAll("\\\\(.)", "$1");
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
