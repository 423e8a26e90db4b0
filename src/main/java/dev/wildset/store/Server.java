package dev.wildset.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A host name, an address or the folder of a Unix socket, and a port. */
record Server(String host, int port) {
  /** As for psql, the socket in one of the usual folders; failing that, TCP on this machine. */
  static Server local(int port) {
    return Stream.of(new Server("/var/run/postgresql", port), new Server("/tmp", port))
        .filter(server -> Files.exists(server.socket()))
        .findFirst()
        .orElse(new Server("localhost", port));
  }

  boolean isSocket() {
    return host.startsWith("/");
  }

  Path socket() {
    return Path.of(host, ".s.PGSQL." + port);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : PostgresUrl.encode(host)) + ":" + port;
  }
}
