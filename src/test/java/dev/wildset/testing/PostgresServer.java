package dev.wildset.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;

/** The real PostgreSQL server that all tests of a JVM share. It starts on first use. */
public final class PostgresServer {
  private static EmbeddedPostgres shared;

  private PostgresServer() {}

  /** The port on 127.0.0.1, where user {@code postgres} needs no password. */
  public static synchronized int port() {
    if (shared == null) {
      try {
        shared = builder().start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared.getPort();
  }

  /** For the rare test that needs a server of its own. It stops with the JVM at the latest. */
  public static EmbeddedPostgres.Builder builder() {
    return EmbeddedPostgres.builder()
        .setPGStartupWait(Duration.ofMinutes(2))
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("full_page_writes", "off");
  }
}
