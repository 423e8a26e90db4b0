package dev.wildset.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The real MariaDB server that all tests of a JVM share. It starts on first use. */
public final class MariaDbServer {
  private static int port;

  private MariaDbServer() {}

  /** A new database, as {@code root}. Skips the test if MariaDB is not installed. */
  public static TestDatabase create(String name) {
    database("").execute("create database " + name + " character set utf8mb4");
    return database(name);
  }

  /** The port on 127.0.0.1, where {@code root} needs no password. */
  public static synchronized int port() {
    if (port == 0) {
      try {
        port = start(Installed.program("mariadbd"), Installed.program("mariadb-install-db"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return port;
  }

  private static TestDatabase database(String name) {
    return database(port(), name);
  }

  private static TestDatabase database(int port, String name) {
    return new TestDatabase("jdbc:mariadb://127.0.0.1:" + port + "/" + name + "?user=root");
  }

  private static int start(Path server, Path installer) throws IOException {
    Path folder = Files.createTempDirectory("mariadb");
    Process install =
        run(
            folder,
            installer,
            "--auth-root-authentication-method=normal",
            "--skip-test-db",
            "--force");
    if (install.onExit().join().exitValue() != 0) {
      throw new IOException(
          "MariaDB made no data folder: " + Files.readString(folder.resolve("log")));
    }
    int free;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      free = probe.getLocalPort();
    }
    Process process =
        run(
            folder,
            server,
            "--user=" + System.getProperty("user.name"),
            "--bind-address=127.0.0.1",
            "--port=" + free,
            "--socket=" + folder.resolve("socket"),
            "--skip-name-resolve",
            "--innodb-buffer-pool-size=1G",
            "--innodb-flush-log-at-trx-commit=0");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process, folder)));
    for (Instant deadline = Instant.now().plus(Duration.ofMinutes(2)); ; ) {
      try {
        database(free, "").connect().close();
        return free;
      } catch (SQLException notYet) {
        if (!process.isAlive() || Instant.now().isAfter(deadline)) {
          throw new IOException(
              "MariaDB did not start: " + Files.readString(folder.resolve("log")));
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  /** Runs a program on the folder, and on no settings of the machine's own MariaDB. */
  private static Process run(Path folder, Path program, String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of(program.toString(), "--no-defaults"));
    words.add("--datadir=" + folder.resolve("data"));
    words.addAll(List.of("--innodb-log-file-size=16M", "--innodb-use-native-aio=0"));
    words.addAll(List.of(options));
    return new ProcessBuilder(words)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static void stop(Process process, Path folder) {
    process.destroyForcibly().onExit().join();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
