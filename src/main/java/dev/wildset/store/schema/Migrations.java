package dev.wildset.store.schema;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.db.Database;
import dev.wildset.db.Dialect.Feature;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import dev.wildset.store.generated.Wildset;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Makes a schema, or brings it up to date with Flyway, which only this class loads. */
record Migrations(Database database, String schema) {
  private static final String FOLDER = "dev/wildset/migrations/";
  private static final int MAX_SECONDS_BETWEEN_REPORTS = 20;
  private static final String HISTORY = "wildset_schema_history";

  /** Applies the migrations to a schema that holds results, and says how far it has got. */
  void upgrade() {
    database.notice(
        "Upgrading schema " + schema + " for this release. If that is cut short, nothing is lost.");
    CountDownLatch ended = new CountDownLatch(1);
    CompletableFuture<Void> reporter =
        CompletableFuture.runAsync(
            () -> reportProgress(ended), task -> new Thread(task, "wildset-upgrade").start());
    try {
      apply();
      // In a transaction of its own, since that of the migrations keeps readers out until it ends.
      underLock(this::addPValues);
    } finally {
      ended.countDown();
      reporter.join();
    }
    database.notice("Upgrading schema " + schema + ": done.");
  }

  private void reportProgress(CountDownLatch ended) {
    try (Connection connection = database.connect()) {
      String last = "";
      for (int pause = 1;
          !ended.await(pause, TimeUnit.SECONDS);
          pause = Math.min(pause + 1, MAX_SECONDS_BETWEEN_REPORTS)) {
        String progress =
            database.dialect().storage(schema).upgradeProgress(connection).orElse(last);
        if (!progress.equals(last)) {
          database.notice("Upgrading schema " + schema + ": " + progress + ".");
        }
        last = progress;
      }
    } catch (SQLException | WildsetException e) {
      // The upgrade goes on without reports, or meets the same fault and explains it.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void apply() {
    underLock(this::applyUnderLock);
  }

  private void underLock(SqlConsumer<DataSource> work) {
    try {
      database.dialect().whileMigrating(database, schema, work);
    } catch (SQLException | FlywayException e) {
      throw SqlErrors.explain(e, "preparing schema " + schema);
    }
  }

  private void applyUnderLock(DataSource connections) throws SQLException {
    String storedName;
    try (Connection connection = connections.getConnection()) {
      storedName = ensureSchema(connection);
      if (!tables(connection.getMetaData(), storedName).contains(HISTORY)) {
        new FirstInstall(folders(), placeholders()).run(connection);
        return;
      }
    }
    Flyway flyway = configuration(storedName).dataSource(connections).load();
    if (!database.dialect().has(Feature.TRANSACTIONAL_DDL)) {
      // H2 cannot roll a migration back, so it records the failure. The statements can be rerun.
      flyway.repair();
    }
    flyway.migrate();
  }

  private void addPValues(DataSource connections) throws SQLException {
    try (Connection connection = connections.getConnection()) {
      OldRules.addPValues(connection, schema);
    }
  }

  /** Creates the schema unless it exists, and returns its name as the database spells it. */
  private String ensureSchema(Connection connection) throws SQLException {
    DatabaseMetaData catalog = connection.getMetaData();
    String stored = catalog.storesUpperCaseIdentifiers() ? schema.toUpperCase(Locale.ROOT) : schema;
    refuseTakenNames(tables(catalog, stored));
    // Even with IF NOT EXISTS, creating needs a privilege that the schema's owner may lack.
    if (Jdbc.readAll(catalog.getSchemas(null, pattern(stored)), row -> true).isEmpty()) {
      Jdbc.execute(connection, "create schema " + schema);
    }
    return stored;
  }

  private FluentConfiguration configuration(String storedName) {
    return Flyway.configure(Migrations.class.getClassLoader())
        .placeholders(placeholders())
        .locations(folders().stream().map(folder -> "classpath:" + folder).toArray(String[]::new))
        .failOnMissingLocations(true)
        .validateMigrationNaming(true)
        .defaultSchema(storedName)
        .createSchemas(false)
        .table(HISTORY);
  }

  private void refuseTakenNames(List<String> present) {
    if (present.isEmpty() || (present.contains(HISTORY) && present.contains("stored_job"))) {
      return;
    }
    // The first migration makes these two, and a later one drops them.
    Set<String> taken = new TreeSet<>(List.of("stored_facet", "stored_row"));
    DataTable.all(database.dialect()).forEach(table -> taken.add(table.tableName()));
    Wildset.WILDSET.getTables().forEach(table -> taken.add(table.getName()));
    taken.retainAll(present);
    if (!taken.isEmpty()) {
      throw badInput(
          "Schema %s already holds %s, which Wildset did not make and will not touch. It needs"
              + " that name for itself, so choose another --schema.",
          schema, String.join(", ", taken));
    }
  }

  private static List<String> tables(DatabaseMetaData catalog, String schema) throws SQLException {
    return Jdbc.readAll(
        catalog.getTables(null, pattern(schema), "%", null),
        table -> table.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
  }

  private static String pattern(String name) {
    return name.replace("_", "\\_");
  }

  /** The folder of the common scripts, and that of this database's own. */
  private List<String> folders() {
    return List.of(
        FOLDER + "common", FOLDER + database.dialect().productName().toLowerCase(Locale.ROOT));
  }

  private Map<String, String> placeholders() {
    Properties settings = new Properties();
    try (InputStream file =
        Migrations.class.getResourceAsStream("/" + folders().get(1) + "/placeholders.properties")) {
      settings.load(Objects.requireNonNull(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Map.of(
        "schema",
        schema,
        "history",
        '"' + HISTORY + '"',
        "text",
        settings.getProperty("flyway.placeholders.text"),
        "big_number",
        settings.getProperty("flyway.placeholders.big_number"));
  }
}
