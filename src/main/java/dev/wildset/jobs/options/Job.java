package dev.wildset.jobs.options;

import dev.wildset.db.Database;
import dev.wildset.input.Dataset;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A named definition, with the connection, stream or dataset that its data comes from. Those are
 * never stored.
 *
 * @param settings those of the definition, unless this run overrides some
 * @param sourceDatabase where the table or query is; null if it is where the results go
 * @param dataset the transactions, if the definition has no source
 * @param isStored whether the definition came from the database, where others may have edited it
 */
public record Job(
    String name,
    Definition definition,
    Settings settings,
    InputStream standardInput,
    @Nullable Database sourceDatabase,
    @Nullable Dataset dataset,
    boolean isStored) {

  /**
   * A job as a user wrote it. Its {@code --source-db}, if it has one, takes the password from the
   * URL or the environment, and is kept in the definition without it.
   */
  public static Job of(String name, Definition definition, Map<String, String> environment) {
    return definition
        .settings()
        .get(Option.SOURCE_DB)
        .map(url -> of(name, definition, Database.source(url, environment)))
        .orElseGet(() -> withoutOverrides(name, definition, null, null));
  }

  /** A job whose table or query is in another database than its results. */
  public static Job of(String name, Definition definition, Database sourceDatabase) {
    OptionValues urlWithoutPassword =
        OptionValues.NONE.plus(Option.SOURCE_DB, sourceDatabase.url());
    Settings safe = Settings.of(definition.settings().overriddenBy(urlWithoutPassword));
    Definition stored = new Definition(definition.kind(), definition.source(), safe);
    return withoutOverrides(name, stored, sourceDatabase, null);
  }

  /** A job on transactions that a program has in memory. It cannot be refreshed. */
  public static Job of(String name, Dataset dataset, Settings settings) {
    Definition definition = new Definition(Definition.Kind.MINE, null, settings);
    return withoutOverrides(name, definition, null, dataset);
  }

  /** This job, marked as one whose definition came from the database. */
  public Job stored() {
    return new Job(name, definition, settings, standardInput, sourceDatabase, dataset, true);
  }

  /** This job, with {@code --file -} standing for the stream. */
  public Job reading(InputStream input) {
    return new Job(name, definition, settings, input, sourceDatabase, dataset, isStored);
  }

  /**
   * This job with other threads or budgets for one run, which change no result and are not kept.
   */
  public Job with(Settings overrides) {
    Settings merged = Settings.of(settings.overriddenBy(overrides));
    return new Job(name, definition, merged, standardInput, sourceDatabase, dataset, isStored);
  }

  private static Job withoutOverrides(
      String name, Definition definition, @Nullable Database database, @Nullable Dataset dataset) {
    return new Job(
        name,
        definition,
        definition.settings(),
        InputStream.nullInputStream(),
        database,
        dataset,
        false);
  }
}
