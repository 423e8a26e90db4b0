package dev.wildset.options;

import static dev.wildset.options.CommandName.EXPLAIN;
import static dev.wildset.options.CommandName.KEYS;
import static dev.wildset.options.CommandName.REFRESH;
import static dev.wildset.options.OptionGroup.BUDGET;
import static dev.wildset.options.OptionGroup.FURTHER_RESULTS;
import static dev.wildset.options.OptionGroup.PUBLISHING;
import static dev.wildset.options.OptionGroup.SEARCH;
import static dev.wildset.options.OptionGroup.SOURCE;
import static dev.wildset.options.OptionGroup.THRESHOLD;
import static dev.wildset.options.Trait.COMMA_SEPARATED;
import static dev.wildset.options.Trait.CONNECTION;
import static dev.wildset.options.Trait.FOR_SEARCH_IN_MEMORY;
import static dev.wildset.options.Trait.NEGATABLE;
import static dev.wildset.options.Trait.NOT_STORED;
import static dev.wildset.options.Trait.REPEATABLE;
import static dev.wildset.options.Trait.RESULT_NEUTRAL;
import static dev.wildset.options.Trait.TABULAR;
import static dev.wildset.options.ValueType.COUNT;
import static dev.wildset.options.ValueType.LENGTH_OR_ANY;
import static dev.wildset.options.ValueType.LINES;
import static dev.wildset.options.ValueType.PATH;
import static dev.wildset.options.ValueType.POSITIVE_INT;
import static dev.wildset.options.ValueType.RATIO;
import static dev.wildset.options.ValueType.SECONDS;
import static dev.wildset.options.ValueType.SHARE;
import static dev.wildset.options.ValueType.SUPPORT;
import static dev.wildset.options.ValueType.SWITCH;
import static dev.wildset.options.ValueType.TEXT;
import static dev.wildset.options.ValueType.whole;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The table of options. Each is named like its flag and its key in a job file.
 *
 * <p>A stored definition holds these names in this order, and {@code refresh} compares definitions
 * as text. So a new option may go anywhere, but none may be renamed, removed or moved. A rule
 * between two options is written on the later one.
 */
public enum Option {
  FILE(
      SOURCE.option("FILE", PATH),
      "A CSV, TSV, xlsx, JSON, Parquet, FIMI, SPMF or ARFF file, gzipped or not; - for standard input."),
  TABLE(otherSource("TABLE", FILE), "A table or view, as in SQL."),
  QUERY(otherSource("SQL", FILE, TABLE), "A query, run read-only."),
  WHERE(source("SQL").alsoFor(KEYS), "Reads only the rows that pass this SQL condition."),
  SOURCE_DB(
      source("URL")
          .is(CONNECTION)
          .excludes("%s says where --table or --query is. A file needs none.", FILE),
      "The database that holds the table or query, if it is not --db."),
  LAYOUT(source("LAYOUT"), "baskets, one-hot, categorical, fimi, spmf or arff. Default: inferred."),
  TID(column().is(COMMA_SEPARATED), "The columns that identify a transaction."),
  ITEM(column(), "The column with an item a row."),
  ITEMS(
      column()
          .excludes(
              "Give --item for a column with one item in each row, or --items for a column of"
                  + " lists, but not both.",
              ITEM),
      "The column with a transaction a row: an array or a delimited list. COL.FIELD takes a field of its objects."),
  ITEM_SEPARATOR(
      source("TEXT").needs("%s splits the column that --items names. Add --items COLUMN.", ITEMS),
      "What divides the list in --items. Default: inferred."),
  COLUMNS(
      column().is(COMMA_SEPARATED).alsoFor(KEYS, "Looks at these columns only."),
      "Takes items from these columns only."),
  SKIP_COLUMNS(
      column().is(COMMA_SEPARATED).alsoFor(KEYS, "Leaves these columns out."),
      "Takes no items from these columns."),
  BINS(
      source("BINS").is(COMMA_SEPARATED, TABULAR),
      "Cuts numeric columns into ranges: 4 for all of them, age=4 for one, age:18:65 at given"
          + " values."),
  GROUP_BY(column(), "Treats each value of this column as a segment of its own."),
  QUANTITY(
      column(),
      "Counts an item in a transaction only if its quantities there add up to more than 0."),
  MISSING(source("TEXT").is(REPEATABLE), "Reads this text as an empty cell. Repeatable."),
  FILL_DOWN(
      forFiles("", SWITCH).is(TABULAR),
      "Gives a file's line that has no id to the transaction above it."),
  EXCLUDE(source("ITEM").is(REPEATABLE), "Leaves an item out. Repeatable."),
  ONLY(source("ITEM").is(REPEATABLE), "Keeps only such items. Repeatable."),
  FOLD(
      SOURCE.option("", SWITCH),
      "Counts items that differ only in case, spacing or a final .0 as one, in lower case."),
  LABEL(
      column(),
      "A column whose commonest value is shown beside each item, such as its description."),
  MAX_BASKET_SIZE(
      SOURCE.option("N", POSITIVE_INT), "Leaves out transactions with more items than this."),
  SEPARATOR(
      forFiles("CHAR", TEXT).is(TABULAR),
      "What divides a file's cells, such as ; or tab. Default: inferred."),
  ENCODING(forFiles("NAME", TEXT), "A file's encoding, such as windows-1251. Default: inferred."),
  HEADER(
      forFiles("", SWITCH).is(NEGATABLE, TABULAR),
      "Whether a file's first row names its columns. Default: inferred."),
  DECIMAL_MARK(
      forFiles("MARK", TEXT).is(TABULAR),
      "point or comma: what marks decimals for --bins, --quantity and --where. Default: inferred."),
  KEEP_EMPTY_ROWS(
      forFiles("", SWITCH).is(TABULAR),
      "Counts a file's rows of empty cells as transactions without items."),
  SKIP_LINES(
      forFiles("N", LINES), "Passes over a file's first lines. Default: a title above the header."),
  SHEET(
      forFiles("NAME", TEXT), "The sheet of a workbook, or the array of records in JSON, to read."),
  MAX_LINE_LENGTH(forFiles("N", TEXT).is(RESULT_NEUTRAL), "Characters in a line. Default: 8M."),
  MAX_TRANSACTION_ITEMS(source("N").is(RESULT_NEUTRAL), "Items in a transaction. Default: 1M."),
  MAX_NAME_LENGTH(
      source("N").is(RESULT_NEUTRAL), "Characters in an item name or an id. Default: 100K."),
  MAX_UNPACKED_SIZE(
      forFiles("N", TEXT).is(RESULT_NEUTRAL),
      "Bytes that a file unpacks to. Default: 1G, or 200 times its size if more."),

  MIN_COUNT(
      threshold("N", COUNT).alsoFor(EXPLAIN, "The threshold, as a count."),
      "The threshold as a number of transactions."),
  MIN_SUPPORT(
      threshold("SHARE", SUPPORT, MIN_COUNT).alsoFor(EXPLAIN, "The threshold, as in 0.25 or 25%."),
      "The threshold as a share of the transactions: 0.01 or 1%."),
  TOP(
      threshold("K", whole(1, Long.MAX_VALUE), MIN_COUNT, MIN_SUPPORT),
      "The highest threshold that leaves K itemsets of two or more items. Default: 1000."),
  CONTAINING(
      SEARCH.option("ITEM", TEXT).is(REPEATABLE),
      "Finds only the itemsets that hold this item. Repeatable."),
  MAX_SIZE(
      SEARCH.option("K", POSITIVE_INT),
      "Finds only the itemsets of up to K items, and searches no deeper. 2 finds pairs."),
  MIN_SEGMENT_SIZE(
      SEARCH
          .option("N", POSITIVE_INT)
          .needs("%s leaves out small segments. Add --group-by COLUMN.", GROUP_BY),
      "Leaves out segments with fewer transactions than this."),
  ENGINE(
      SEARCH.option("ENGINE", TEXT),
      "Where support is counted: auto, memory, bitmap, tidlist or spark. Default: auto."),
  SPARK_MASTER(forSpark("URL"), "Where Spark runs, such as spark://host:7077. Default: local[*]."),
  SPARK_CONF(
      forSpark("KEY=VALUE").is(REPEATABLE),
      "A setting of Spark, such as spark.executor.memory=8g. Repeatable."),
  THREADS(budget(whole(1, 1024)).is(FOR_SEARCH_IN_MEMORY), "Default: all cores."),

  NO_FINDINGS(
      FURTHER_RESULTS.option("", SWITCH),
      "Leaves pairs, bundles and suggest empty, for those who want only facets and rows."),
  ALSO(
      FURTHER_RESULTS.option("WHAT", TEXT).is(COMMA_SEPARATED),
      "Further results: closed, keys, border (minimal infrequent sets), rules."),
  MIN_CONFIDENCE(forRules("SHARE", SHARE), "The lowest confidence of a rule. Default: 0.8."),
  MIN_LIFT(forRules("RATIO", RATIO), "The lowest lift of a rule."),
  MAX_RHS(
      forRules("N", LENGTH_OR_ANY), "The most items on a rule's right side, or `any`. Default: 1."),
  MAX_RULE_LENGTH(
      forRules("N", LENGTH_OR_ANY), "The most items on both sides together. Default: any."),
  LHS(forRules("ITEM", TEXT).is(REPEATABLE), "Only rules with this item on the left. Repeatable."),
  RHS(forRules("ITEM", TEXT).is(REPEATABLE), "Only rules with this item on the right. Repeatable."),
  LHS_ANY(
      forRules("ITEM", TEXT).is(REPEATABLE),
      "Only rules with at least one of these items on the left. Repeatable."),
  RHS_ANY(
      forRules("ITEM", TEXT).is(REPEATABLE),
      "Only rules with at least one of these items on the right. Repeatable."),
  RHS_COLUMN(
      forRules("COL", TEXT)
          .excludes("%2$s and %1$s both choose the right side. Give one.", RHS, RHS_ANY),
      "Only rules whose right side is a value of this categorical column."),
  MIN_IMPROVEMENT(
      forRules("SHARE", SHARE),
      "Only rules more confident, by over this much, than any with a part of their left side."),
  RULE_BASIS(
      forRules("", SWITCH), "Only the non-redundant rules, from a minimal key to a closed set."),
  MAX_RESULTS(
      FURTHER_RESULTS
          .option("N", POSITIVE_INT)
          .is(RESULT_NEUTRAL)
          .needs("%s limits what --also lists. For facets, use --max-facets.", ALSO),
      "The most results of each kind; more are refused. Default: 5000000."),

  MAX_SECONDS(
      budget(SECONDS), "Stops with exit code 3 after this long, and keeps the last result."),
  MAX_FACETS(budget(POSITIVE_INT), "Stops likewise when one result has more facets than this."),
  ESTIMATE(
      SEARCH.option("", SWITCH).is(NOT_STORED),
      "Predicts the facets, time and space from samples of the search, and stores nothing."),
  SAVE_FACETS(facetFile(), "On reaching a limit, saves the facets found so far."),
  KNOWN_FACETS(
      facetFile().is(NOT_STORED).alsoFor(EXPLAIN, "Takes these facets first, in their order."),
      "Checks these facets, a set a line, and goes on from them."),
  KEEP(
      PUBLISHING.option("N", whole(0, 10_000)).is(RESULT_NEUTRAL),
      "Old results to keep; facet_changes needs one. Default: 1."),
  ALLOW_EMPTY(
      PUBLISHING.option("", SWITCH).is(RESULT_NEUTRAL).alsoFor(REFRESH),
      "Lets refresh replace a result by that of an empty source."),
  MAX_SHRINK(
      PUBLISHING.option("SHARE", SHARE).is(RESULT_NEUTRAL).alsoFor(REFRESH),
      "Makes refresh fail if this share of the transactions is gone: 0.2 or 20%."),
  REPORT(
      PUBLISHING.option("FILE", PATH).is(RESULT_NEUTRAL),
      "Writes the HTML report after this run, and after each refresh.");

  @SuppressWarnings("ImmutableEnumChecker") // An entry changes only while the table is built.
  final OptionEntry entry;

  private final String help;
  private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');

  Option(OptionEntry entry, String help) {
    this.entry = entry;
    this.help = help;
  }

  private static OptionEntry source(String label) {
    return SOURCE.option(label, TEXT);
  }

  private static OptionEntry otherSource(String label, Option... earlier) {
    return source(label)
        .alsoFor(KEYS)
        .excludes("%2$s and %1$s both name a source. Give one.", earlier);
  }

  private static OptionEntry column() {
    return source("COL").is(TABULAR);
  }

  private static OptionEntry forFiles(String label, ValueType type) {
    String refusal = "%s is for files, and has no meaning with %s.";
    return SOURCE.option(label, type).excludes(refusal, TABLE, QUERY);
  }

  private static OptionEntry threshold(String label, ValueType type, Option... earlier) {
    String refusal = "%2$s and %1$s both set the threshold. Give one.";
    return THRESHOLD.option(label, type).is(FOR_SEARCH_IN_MEMORY).excludes(refusal, earlier);
  }

  private static OptionEntry budget(ValueType type) {
    return BUDGET.option("N", type).is(RESULT_NEUTRAL);
  }

  private static OptionEntry forRules(String label, ValueType type) {
    String refusal = "%s chooses among association rules. Add --also rules.";
    return FURTHER_RESULTS.option(label, type).needs(refusal, ALSO, "rules");
  }

  private static OptionEntry forSpark(String label) {
    String refusal = "%s is for mining on Spark. Add --engine spark.";
    return SEARCH.option(label, TEXT).is(RESULT_NEUTRAL).needs(refusal, ENGINE, "spark");
  }

  private static OptionEntry facetFile() {
    String refusal = "%s is for one result, but %s makes several. Pick a segment with --where.";
    return SEARCH.option("FILE", PATH).is(RESULT_NEUTRAL).excludes(refusal, GROUP_BY);
  }

  /** The keys of all options. */
  public static List<String> keys() {
    return Arrays.stream(values()).map(Option::key).toList();
  }

  public static Optional<Option> withKey(String key) {
    return Arrays.stream(values()).filter(option -> option.key.equals(key)).findFirst();
  }

  /** The name without dashes in front, such as {@code min-count}. */
  public String key() {
    return key;
  }

  public OptionGroup group() {
    return entry.group;
  }

  /** What the help calls the value, such as {@code FILE}. */
  public String label() {
    return entry.label;
  }

  /** The help that the command shows, or nothing if it does not take this option. */
  public Optional<String> helpIn(CommandName command) {
    Optional<String> helpThere = Optional.ofNullable(entry.furtherCommands.get(command));
    return entry.group.isTakenBy(command)
        ? Optional.of(help)
        : helpThere.map(text -> text.isEmpty() ? help : text);
  }

  public boolean is(Trait trait) {
    return entry.traits.contains(trait);
  }

  public boolean isRepeatable() {
    return is(REPEATABLE) || is(COMMA_SEPARATED);
  }

  public boolean isSwitch() {
    return entry.type.equals(SWITCH);
  }

  public boolean isPath() {
    return entry.type.equals(PATH);
  }

  /** Whether this says what to read and how. The other options are a job's settings. */
  public boolean isOfSource() {
    return entry.group == SOURCE && !is(CONNECTION);
  }

  /** The flag, such as {@code --min-count}. */
  @Override
  public String toString() {
    return "--" + key;
  }
}
