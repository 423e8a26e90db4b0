package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads {@code pg_service.conf}. The driver's reader drops a service that has libpq's keys. */
final class ServiceFile {
  /**
   * Where builds of libpq keep the file for all users: Debian's, Red Hat's two, and the default.
   */
  private static final List<String> SYSTEM_FOLDERS =
      List.of("/etc/postgresql-common", "/etc/sysconfig/pgsql", "/etc", "/usr/local/pgsql/etc");

  private ServiceFile() {}

  /** The parameters of the service, from the user's file or else from the system's. */
  static Map<String, String> parameters(String service, Variables variables) {
    Optional<Path> named = variables.get("PGSERVICEFILE").map(Path::of);
    List<Path> files = new ArrayList<>(List.of(named.orElse(variables.inHome(".pg_service.conf"))));
    for (String folder : variables.get("PGSYSCONFDIR").map(List::of).orElse(SYSTEM_FOLDERS)) {
      files.add(Path.of(folder, "pg_service.conf"));
    }
    files.removeIf(file -> !Files.exists(file) && !named.equals(Optional.of(file)));
    for (Path file : files) {
      List<String> lines = lines(file);
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).startsWith("[" + service + "]")) {
          return section(file, lines, i + 1);
        }
      }
    }
    throw badInput(
        "There is no service \"%s\" in %s. Add it, or name its file in PGSERVICEFILE.",
        service,
        files.isEmpty()
            ? "~/.pg_service.conf"
            : files.stream().map(Path::toString).collect(Collectors.joining(" or ")));
  }

  /** Unlike in a URL, the first of two values for one name counts. */
  private static Map<String, String> section(Path file, List<String> lines, int start) {
    Map<String, String> found = new LinkedHashMap<>();
    for (int i = start; i < lines.size() && !lines.get(i).startsWith("["); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (!line.matches("(?!service=)\\w+=.*")) {
        throw badInput(
            "%s, line %d: write name=value, with no space before the sign. A service cannot name"
                + " another service or an LDAP server.",
            file, i + 1);
      }
      String[] nameAndValue = line.split("=", 2);
      Map<String, String> one = new LinkedHashMap<>();
      PostgresUrl.put(one, nameAndValue[0], nameAndValue[1]);
      one.forEach(found::putIfAbsent);
    }
    return found;
  }

  private static List<String> lines(Path file) {
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      return text.replace("\uFEFF", "").lines().map(String::strip).toList();
    } catch (IOException e) {
      throw badInput(e, "The service file %s is missing or may not be read.", file);
    }
  }
}
