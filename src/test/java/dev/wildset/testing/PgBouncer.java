package dev.wildset.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** A real PgBouncer in transaction mode, in front of a server of the tests. */
public record PgBouncer(Process process, int port) implements AutoCloseable {
  /** It hands out its server connections in turn, so that no session state can be relied on. */
  public static PgBouncer start(Path folder, int serverPort) throws IOException {
    Path program = Installed.program("pgbouncer");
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
                serverPort,
                port,
                System.getProperty("user.name").equals("root") ? "user = nobody" : "");
    Path file = Files.writeString(folder.resolve("pgbouncer.ini"), settings);
    ProcessBuilder builder =
        new ProcessBuilder(program.toString(), file.toString()).redirectErrorStream(true);
    Process process = builder.redirectOutput(folder.resolve("log").toFile()).start();
    while (process.isAlive() && !Files.readString(folder.resolve("log")).contains("process up")) {
      LockSupport.parkNanos(20_000_000);
    }
    return new PgBouncer(process, port);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
