package dev.wildset.db.postgres;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A host name, an address or the folder of a Unix socket, and a port. */
record ServerAddress(String host, int port) {
  /** Like psql, prefers a socket in one of the usual folders to TCP on this machine. */
  static ServerAddress local(int port) {
    return Stream.of(
            new ServerAddress("/var/run/postgresql", port), new ServerAddress("/tmp", port))
        .filter(server -> Files.exists(server.socket()))
        .findFirst()
        .orElse(new ServerAddress("localhost", port));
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
