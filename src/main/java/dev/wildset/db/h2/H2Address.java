package dev.wildset.db.h2;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.busy;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.Address;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Passwords;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import org.h2.Driver;
import org.h2.api.ErrorCode;
import org.h2.store.fs.FileUtils;
import org.jspecify.annotations.Nullable;

/** An H2 database: usually a file, which one process at a time can open. */
final class H2Address implements Address {
  static final String PREFIX = "jdbc:h2:";
  private static final String SUFFIX = ".mv.db";

  private final String location;
  private final @Nullable H2File file;
  private final Map<String, String> settings = new TreeMap<>();
  private final Passwords passwords;
  private volatile String defaultUser = "";

  H2Address(String url, Passwords passwords) {
    this.passwords = passwords;
    String[] parts = url.substring(PREFIX.length()).split("(?<!\\\\);", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] setting = parts[i].split("=", 2);
      if (setting.length > 1) {
        settings.put(setting[0].strip().toUpperCase(Locale.ROOT), setting[1]);
      } else if (!parts[i].isBlank()) {
        throw badInput("A setting in the H2 URL has no value. Write each as ;NAME=value.");
      }
    }
    String name = parts[0].replaceFirst("^file:", "");
    if (name.isBlank()) {
      throw badInput("The H2 URL names no file. Write jdbc:h2:./name for the file name.mv.db.");
    }
    if (name.matches("\\w{2,}:.*")) {
      location = name;
      file = null;
    } else {
      String path =
          name.startsWith("~") ? System.getProperty("user.home") + name.substring(1) : name;
      location =
          Path.of(path.replaceFirst("\\.mv\\.db$", "")).toAbsolutePath().normalize().toString();
      // H2 follows a link that has the database's name without the suffix, such as ./wildset.
      boolean isLink = Files.isSymbolicLink(Path.of(location));
      file = new H2File(Path.of((isLink ? FileUtils.toRealPath(location) : location) + SUFFIX));
    }
  }

  @Override
  public Connection connect(boolean create) throws SQLException {
    boolean isNew = !exists();
    if (isNew && !create) {
      throw badInput(
          "There is no H2 database at %s. Check the path in the URL.", location + SUFFIX);
    }
    String user = defaultUser;
    try {
      Connection connection = open(user);
      if (isNew && isAnonymous()) {
        // SQL clients log in as "sa" by default, while the driver's default user has no name.
        Jdbc.execute(connection, "create user if not exists sa password '' admin");
      }
      return connection;
    } catch (SQLException e) {
      if (e.getErrorCode() != ErrorCode.WRONG_USER_OR_PASSWORD
          || settings.containsKey("USER")
          || !user.isEmpty()) {
        throw e;
      }
      defaultUser = "sa";
      return open("sa");
    }
  }

  @Override
  public boolean exists() {
    return file == null || Files.exists(file.path());
  }

  @Override
  public String url() {
    StringBuilder url = new StringBuilder(PREFIX + location);
    settings.forEach(
        (name, value) -> url.append(name.contains("PASSWORD") ? "" : ";" + name + "=" + value));
    // A URL is stripped when it is read again, which would change a name that ends in a space.
    return url + (Character.isWhitespace(url.charAt(url.length() - 1)) ? ";" : "");
  }

  @Override
  public void compactIfWasteful(Connection last, boolean afterDeleting) {
    if (file != null) {
      file.compactIfWasteful(last, afterDeleting);
    }
  }

  /** Long enough for another short command to be done with the file. */
  @Override
  public Duration defaultRetryTime() {
    return file == null ? Address.super.defaultRetryTime() : Duration.ofSeconds(30);
  }

  @Override
  public WildsetException explain(SQLException refusal) {
    Object name = file != null ? file.path() : url();
    return switch (refusal.getErrorCode()) {
      case ErrorCode.DATABASE_ALREADY_OPEN_1 ->
          busy(
              "%s is in use: one program at a time can open an H2 file. Wait for the other run, or"
                  + " close the SQL client. To share results, use PostgreSQL.",
              name);
      case ErrorCode.WRONG_USER_OR_PASSWORD ->
          failed(
              refusal,
              "%s refused the login: the user or password is wrong. Add ;USER=name to the URL, and"
                  + " give the password in %s.",
              name,
              passwords.variable());
      case ErrorCode.FILE_CORRUPTED_1, ErrorCode.FILE_VERSION_ERROR_1 ->
          failed(
              refusal,
              "%s is damaged, or is not a file of this version of H2. Restore it, or move it away"
                  + " and mine again.",
              name);
      default ->
          failed(
              refusal,
              "Cannot open %s: %s. Check the place, its permissions and its free space, or choose"
                  + " another with --db.",
              name,
              SqlErrors.reason(SqlErrors.rootCause(refusal)));
    };
  }

  private boolean isAnonymous() {
    return !settings.containsKey("USER")
        && !settings.containsKey("PASSWORD")
        && passwords.configured().isEmpty();
  }

  private Connection open(String user) throws SQLException {
    Properties all = new Properties();
    all.setProperty("USER", user);
    all.setProperty("PASSWORD", passwords.configured().orElse(""));
    if (file != null && !settings.containsKey("AUTO_SERVER")) {
      // H2's own shutdown hook would close the file under a run that is cleaning up after Ctrl-C.
      all.setProperty("DB_CLOSE_ON_EXIT", "FALSE");
      all.setProperty("MAX_COMPACT_TIME", "0");
      // H2 would read a table of blocks whole, again and again, as it grows.
      all.setProperty("ANALYZE_AUTO", "0");
      if (!settings.containsKey("USER")) {
        // Every expected error would leave a trace file. Only an administrator may say this.
        all.setProperty("TRACE_LEVEL_FILE", "0");
      }
    }
    settings.forEach((name, value) -> all.setProperty(name, value.replace("\\;", ";")));
    String before = file == null ? "" : file.identity();
    Connection connection = Objects.requireNonNull(Driver.load().connect(PREFIX + location, all));
    // If another program has just rewritten the file, this may be the one that it replaced.
    boolean replaced = file != null && !before.isEmpty() && !before.equals(file.identity());
    // A finished commit may have changed the tables' definitions, which H2 reads only on opening.
    if (replaced || H2Recovery.finishCommits(connection)) {
      connection.close();
      return open(user);
    }
    return connection;
  }
}
