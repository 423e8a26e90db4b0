package dev.wildset.cli.commands;

import dev.wildset.db.Database;
import dev.wildset.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A store that is opened on first use, so that a dry run on a file needs no database. */
final class LazyStore implements Supplier<Store>, AutoCloseable {
  private final @Nullable Supplier<Store> opener;
  private @Nullable Store store;
  private @Nullable Path scratch;

  /** Without an opener, the store is a temporary H2 file that {@link #close} deletes. */
  LazyStore(@Nullable Supplier<Store> opener) {
    this.opener = opener;
  }

  @Override
  public synchronized Store get() {
    if (store == null) {
      store = opener == null ? openScratch() : opener.get();
    }
    return store;
  }

  @Override
  public synchronized void close() {
    if (store != null) {
      store.close();
    }
    if (scratch != null) {
      delete(scratch);
    }
  }

  private Store openScratch() {
    try {
      scratch = Files.createTempDirectory("wildset");
      Database database = Database.results("jdbc:h2:" + scratch.resolve("work"), Map.of());
      return Store.open(database, Store.DEFAULT_SCHEMA);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
