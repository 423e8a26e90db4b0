package dev.wildset.cli.options;

import dev.wildset.cli.output.NextQuery;
import dev.wildset.cli.output.Terminal;
import dev.wildset.db.Database;
import dev.wildset.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where results are. */
public final class StoreOptions {
  @Option(
      names = "--db",
      paramLabel = "URL",
      order = 0,
      description =
          "Where results are: postgres://user@host/db or a JDBC URL. Default: WILDSET_DB, or else"
              + " the H2 file wildset.mv.db in this folder.")
  private @Nullable String db;

  @Option(
      names = "--schema",
      paramLabel = "NAME",
      order = 0,
      description = "The schema of the results. Default: wildset.")
  private @Nullable String schema;

  /** The database, which is not yet connected to. */
  public Database database(Terminal terminal) {
    return terminal.watch(Database.results(db, terminal.environment()));
  }

  /** The store, which the caller closes. Opening it creates nothing. */
  public Store open(Terminal terminal) {
    return Store.open(database(terminal), schema());
  }

  /** The store for a run, which passes the database's warnings on itself. */
  public Store open(Map<String, String> environment, Consumer<String> notices) {
    return Store.open(Database.results(db, environment).withNotices(notices), schema());
  }

  /** The query to suggest. It names the database without its password. */
  public NextQuery nextQuery(Terminal terminal) {
    return new NextQuery(
        schema(), db == null ? List.of() : List.of("--db", database(terminal).url()));
  }

  /** Whether the user has named a database. */
  public boolean isNamed(Terminal terminal) {
    return db != null || !terminal.environment().getOrDefault("WILDSET_DB", "").isBlank();
  }

  public @Nullable String db() {
    return db;
  }

  public String schema() {
    return Objects.requireNonNullElse(schema, Store.DEFAULT_SCHEMA);
  }

  /** Uses a job file's database and schema, unless the flags name others. */
  public void defaultTo(@Nullable String otherDb, @Nullable String otherSchema) {
    db = db == null ? otherDb : db;
    schema = schema == null ? otherSchema : schema;
  }
}
