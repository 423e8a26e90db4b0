package dev.wildset.store;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.wildset.testing.PostgresServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A real PgBouncer in transaction mode, in front of the shared server. */
record PgBouncer(Process process, int port) implements AutoCloseable {
  /** It hands out its server connections in turn, so that no session state can be relied on. */
  static PgBouncer start(Path folder) throws IOException {
    Path program =
        Arrays.stream(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator))
            .map(directory -> Path.of(directory, "pgbouncer"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseGet(() -> abort("pgbouncer is not installed."));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String settings =
        """
        [databases]
        * = host=127.0.0.1 port=%d user=postgres
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = any
        pool_mode = transaction
        default_pool_size = 6
        server_round_robin = 1
        %s
        """
            .formatted(
                PostgresServer.port(),
                port,
                System.getProperty("user.name").equals("root") ? "user = nobody" : "");
    Path file = Files.writeString(folder.resolve("pgbouncer.ini"), settings);
    ProcessBuilder builder =
        new ProcessBuilder(program.toString(), file.toString()).redirectErrorStream(true);
    return new PgBouncer(builder.redirectOutput(folder.resolve("log").toFile()).start(), port);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
