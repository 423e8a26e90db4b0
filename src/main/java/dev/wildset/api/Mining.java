package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.db.Database;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * What to mine, and at which threshold. {@link #search} mines it in memory and stores nothing;
 * {@link Wildset#mine} publishes the result in a database.
 *
 * <p>Settings are checked when they are used. They are those of the {@code mine} command, and
 * messages call them by its flags. Setters change this object and return it.
 */
public final class Mining {
  private final @Nullable Dataset baskets;
  private final Map<Option, List<String>> options = new EnumMap<>(Option.class);
  private @Nullable DataSource dataSource;
  private BooleanSupplier cancelled = () -> false;

  private Mining(@Nullable Dataset baskets) {
    this.baskets = baskets;
  }

  /**
   * Takes transactions from collections, which are copied.
   *
   * @param baskets the item names of each transaction; a repeated name counts once
   * @return a mining with the default settings
   */
  public static Mining of(Iterable<? extends Iterable<String>> baskets) {
    return new Mining(Dataset.of(baskets));
  }

  /**
   * Takes transactions from order lines.
   *
   * @param table a table or view, written as in SQL
   * @param tid the column that identifies a transaction
   * @param item the column that holds an item
   * @return a mining with the default settings
   */
  public static Mining ofTable(String table, String tid, String item) {
    return ofTable(table).set("tid", tid).set("item", item);
  }

  /**
   * Takes transactions from a table of any shape, which is inferred or given by {@link #set}.
   *
   * @param table a table or view, written as in SQL
   * @return a mining with the default settings
   */
  public static Mining ofTable(String table) {
    return new Mining(null).set("table", table);
  }

  /**
   * Takes transactions from a query, whose shape is inferred or given by {@link #set}.
   *
   * @param sql it is run read-only
   * @return a mining with the default settings
   */
  public static Mining ofQuery(String sql) {
    return new Mining(null).set("query", sql);
  }

  /**
   * Takes transactions from a file, whose layout is inferred or given by {@link #set}.
   *
   * @param file in any format that the command line reads
   * @return a mining with the default settings
   */
  public static Mining ofFile(Path file) {
    return new Mining(null).set("file", file.toAbsolutePath().toString());
  }

  /**
   * Says where the table or query is.
   *
   * @param dataSource PostgreSQL or H2. Default: the database of the {@link Wildset}
   * @return this mining
   */
  public Mining from(DataSource dataSource) {
    if (baskets != null || options.containsKey(Option.FILE)) {
      throw badInput("from() says where a table or query is. Files and collections need none.");
    }
    this.dataSource = dataSource;
    return this;
  }

  /**
   * Sets the threshold as a number of transactions.
   *
   * @param count 1 or more. Default: the highest that leaves 1,000 itemsets of two or more items
   * @return this mining
   */
  public Mining minCount(int count) {
    return set("min-count", Integer.toString(count));
  }

  /**
   * Sets the threshold as a share of the transactions, which is rounded up to a count.
   *
   * @param support above 0 and at most 1. It is taken as written, so 0.07 of 100 is 7
   * @return this mining
   */
  public Mining minSupport(double support) {
    Object exact = Double.isFinite(support) ? BigDecimal.valueOf(support).toPlainString() : support;
    return set("min-support", exact.toString());
  }

  /**
   * Sets any option of the {@code mine} command, as in {@code set("also", "closed", "rules")}.
   *
   * @param option the flag without its dashes
   * @param values they replace any earlier ones; a switch takes {@code true} or {@code false}
   * @return this mining
   */
  public Mining set(String option, String... values) {
    Option known = Option.withKey(option).orElseThrow(() -> unknown(option));
    if (known.isOfSource() && baskets != null) {
      throw badInput("%s says how to read a table or file, and these are collections.", option);
    }
    options.put(known, List.of(values));
    return this;
  }

  /**
   * Ends the work with an exception of kind {@code FAILED} once a condition holds. Use this and not
   * an interrupt, which can corrupt an H2 file.
   *
   * @param cancelled asked very often, from any thread. Default: never
   * @return this mining
   */
  public Mining cancelWhen(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    return this;
  }

  /**
   * Reads the transactions into memory. Beside the options of the source, only the threshold and
   * {@code threads} may be set; the search has its own limits.
   *
   * @return a search whose {@link Search#faces} are the frequent itemsets
   */
  public Search<String> search() {
    for (Option option : options.keySet()) {
      if (!option.isOfSource() && !option.is(Trait.FOR_SEARCH_IN_MEMORY)) {
        throw badInput("%s is for a stored result. Leave it out, or use Wildset.mine.", option);
      }
    }
    Settings checked = Settings.of(values());
    Budget budget = budget();
    Dataset data = baskets != null ? baskets : load(budget);
    SetFamily transactions = data.transactions();
    Threshold threshold = checked.threshold();
    int minCount =
        threshold.count(
            transactions.size(), k -> TopK.threshold(transactions, k, Scope.ALL, budget));
    FrequentSets frequent = new FrequentSets(new VerticalLayout(transactions), minCount);
    return new Search<>(Universe.of(data.itemNames()), frequent)
        .threads(checked.threads())
        .cancelWhen(cancelled);
  }

  Budget budget() {
    return new CallBudget(null, cancelled);
  }

  /** The job, given the data source that the results go to, or null if they go to a URL. */
  Job job(String name, @Nullable DataSource resultsDataSource) {
    if (baskets != null) {
      return Job.of(name, baskets, Settings.of(values()));
    }
    Definition definition =
        new Definition(Definition.Kind.MINE, Source.of(values()), Settings.of(values()));
    return dataSource == null || dataSource.equals(resultsDataSource)
        ? Job.of(name, definition, System.getenv())
        : Job.of(name, definition, Database.of(dataSource));
  }

  private Dataset load(Budget budget) {
    Source source = Source.of(values());
    if (source.isGrouped()) {
      throw badInput("--group-by makes several results. Leave it out, or use Wildset.mine.");
    }
    try (OrderLines lines =
        SourceOpener.open(source, InputStream.nullInputStream(), this::connect, budget)) {
      return DatasetLoader.load(lines, budget);
    }
  }

  private Connection connect() {
    if (dataSource == null) {
      throw badInput("No database was given for the table or query. Add from(dataSource).");
    }
    return Database.of(dataSource).connect();
  }

  private OptionValues values() {
    return new OptionValues(options);
  }

  private static RuntimeException unknown(String option) {
    List<String> known = Option.keys();
    return badInput(
        "Mining has no option \"%s\". %s",
        option,
        Names.closest(option, known)
            .map(name -> "Did you mean \"" + name + "\"?")
            .orElse("Its options are " + String.join(", ", known) + "."));
  }
}
