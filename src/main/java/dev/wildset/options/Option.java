package dev.wildset.options;

import static dev.wildset.options.CommandName.EXPLAIN;
import static dev.wildset.options.CommandName.KEYS;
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
import static dev.wildset.options.ValueType.CONFIDENCE;
import static dev.wildset.options.ValueType.COUNT;
import static dev.wildset.options.ValueType.LENGTH_OR_ANY;
import static dev.wildset.options.ValueType.LINES;
import static dev.wildset.options.ValueType.PATH;
import static dev.wildset.options.ValueType.POSITIVE_INT;
import static dev.wildset.options.ValueType.RATIO;
import static dev.wildset.options.ValueType.SECONDS;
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
      SOURCE.option(
          "FILE",
          PATH,
          "A CSV, TSV, xlsx, FIMI, SPMF or ARFF file, gzipped or not; - for standard input.")),
  TABLE(
      SOURCE
          .option("TABLE", TEXT, "A table or view, as in SQL.")
          .alsoFor(KEYS)
          .excludes(FILE, Refusals.TWO_SOURCES)),
  QUERY(
      SOURCE
          .option("SQL", TEXT, "A query, run read-only.")
          .alsoFor(KEYS)
          .excludes(FILE, Refusals.TWO_SOURCES)
          .excludes(TABLE, Refusals.TWO_SOURCES)),
  WHERE(
      SOURCE
          .option("SQL", TEXT, "Reads only the rows that pass.")
          .alsoFor(KEYS)
          .excludes(FILE, "%s filters a table. Load the file into one with `wildset import`.")),
  SOURCE_DB(
      SOURCE
          .option("URL", TEXT, "The database that holds the table or query, if it is not --db.")
          .is(CONNECTION)
          .excludes(FILE, "%s says where --table or --query is. A file needs none.")),
  LAYOUT(
      SOURCE.option(
          "LAYOUT", TEXT, "baskets, one-hot, categorical, fimi, spmf or arff. Default: inferred.")),
  TID(columnList("The columns that identify a transaction.")),
  ITEM(column("The column with an item a row.")),
  ITEMS(
      column("The column with a transaction a row: an array or a delimited list.")
          .excludes(
              ITEM,
              "Give --item for a column with one item in each row, or --items for a column of"
                  + " lists, but not both.")),
  ITEM_SEPARATOR(
      SOURCE
          .option("TEXT", TEXT, "What divides the list in --items. Default: inferred.")
          .needs(ITEMS, "%s splits the column that --items names. Add --items COLUMN.")),
  COLUMNS(
      columnList("Takes items from these columns only.")
          .alsoFor(KEYS, "Looks at these columns only.")),
  SKIP_COLUMNS(
      columnList("Takes no items from these columns.").alsoFor(KEYS, "Leaves these columns out.")),
  BINS(
      SOURCE
          .option(
              "BINS",
              TEXT,
              "Cuts numeric columns into ranges: 4 for all of them, age=4 for one, age:18:65 at"
                  + " given values.")
          .is(COMMA_SEPARATED, TABULAR)),
  GROUP_BY(column("Treats each value of this column as a segment of its own.")),
  EXCLUDE(SOURCE.option("ITEM", TEXT, "Leaves an item out. Repeatable.").is(REPEATABLE)),
  ONLY(SOURCE.option("ITEM", TEXT, "Keeps only such items. Repeatable.").is(REPEATABLE)),
  FOLD(
      SOURCE.option(
          "", SWITCH, "Counts items that differ only in case or spacing as one, in lower case.")),
  SEPARATOR(
      forFiles("CHAR", TEXT, "What divides a file's cells, such as ; or tab. Default: inferred.")
          .is(TABULAR)),
  ENCODING(forFiles("NAME", TEXT, "A file's encoding, such as windows-1251. Default: inferred.")),
  HEADER(
      forFiles("", SWITCH, "Whether a file's first row names its columns. Default: inferred.")
          .is(NEGATABLE, TABULAR)),
  KEEP_EMPTY_ROWS(
      forFiles("", SWITCH, "Counts a file's rows of empty cells as transactions without items.")
          .is(TABULAR)),
  SKIP_LINES(
      forFiles("N", LINES, "Passes over a file's first lines. Default: a title above the header.")),
  SHEET(forFiles("NAME", TEXT, "The sheet of a workbook to read.")),
  MAX_LINE_LENGTH(forFiles("N", TEXT, "Characters in a line. Default: 8M.").is(RESULT_NEUTRAL)),
  MAX_TRANSACTION_ITEMS(
      SOURCE.option("N", TEXT, "Items in a transaction. Default: 1M.").is(RESULT_NEUTRAL)),
  MAX_NAME_LENGTH(
      SOURCE
          .option("N", TEXT, "Characters in an item name or an id. Default: 100K.")
          .is(RESULT_NEUTRAL)),
  MAX_UNPACKED_SIZE(
      forFiles(
              "N",
              TEXT,
              "Bytes that a file unpacks to. Default: 1G, or 200 times its size if more.")
          .is(RESULT_NEUTRAL)),

  MIN_SUPPORT(
      threshold("SHARE", SUPPORT, "The threshold as a share of the transactions: 0.01 or 1%.")
          .alsoFor(EXPLAIN, "The threshold, as in 0.25 or 25%.")),
  MIN_COUNT(
      threshold("N", COUNT, "The threshold as a number of transactions.")
          .alsoFor(EXPLAIN, "The threshold, as a count.")
          .excludes(MIN_SUPPORT, "%s and %s both set the threshold. Give one.")),
  TOP(
      threshold(
              "K",
              whole(1, Long.MAX_VALUE),
              "The highest threshold that leaves K itemsets of two or more items. Default: 1000.")
          .excludes(MIN_COUNT, Refusals.TWO_THRESHOLDS)
          .excludes(MIN_SUPPORT, Refusals.TWO_THRESHOLDS)),
  CONTAINING(
      SEARCH
          .option("ITEM", TEXT, "Finds only the itemsets that hold this item. Repeatable.")
          .is(REPEATABLE)),
  ENGINE(
      SEARCH.option(
          "ENGINE",
          TEXT,
          "Where support is counted: auto, memory, bitmap or tidlist. Default: auto.")),
  THREADS(
      BUDGET
          .option("N", whole(1, 1024), "Default: all cores.")
          .is(FOR_SEARCH_IN_MEMORY, RESULT_NEUTRAL)),

  ALSO(
      FURTHER_RESULTS
          .option(
              "WHAT",
              TEXT,
              "Further results: closed, keys, border (minimal infrequent sets), rules.")
          .is(COMMA_SEPARATED)),
  MIN_CONFIDENCE(forRules("SHARE", CONFIDENCE, "The lowest confidence of a rule. Default: 0.8.")),
  MIN_LIFT(forRules("RATIO", RATIO, "The lowest lift of a rule.")),
  MAX_RHS(
      forRules("N", LENGTH_OR_ANY, "The most items on a rule's right side, or `any`. Default: 1.")),
  MAX_RULE_LENGTH(
      forRules("N", LENGTH_OR_ANY, "The most items on both sides together. Default: any.")),
  LHS(forRules("ITEM", TEXT, "Only rules with this item on the left. Repeatable.").is(REPEATABLE)),
  RHS(forRules("ITEM", TEXT, "Only rules with this item on the right. Repeatable.").is(REPEATABLE)),
  RULE_BASIS(
      forRules("", SWITCH, "Only the non-redundant rules, from a minimal key to a closed set.")),
  MAX_RESULTS(
      FURTHER_RESULTS
          .option(
              "N",
              POSITIVE_INT,
              "The most results of each kind; more are refused. Default: 5000000.")
          .is(RESULT_NEUTRAL)
          .needs(ALSO, "%s limits what --also lists. For facets, use --max-facets.")),

  MAX_SECONDS(
      BUDGET
          .option(
              "N", SECONDS, "Stops with exit code 3 after this long, and keeps the last result.")
          .is(RESULT_NEUTRAL)),
  MAX_FACETS(
      BUDGET
          .option("N", POSITIVE_INT, "Stops likewise when one result has more facets than this.")
          .is(RESULT_NEUTRAL)),
  SAVE_FACETS(facetFile("On reaching a limit, saves the facets found so far.")),
  KNOWN_FACETS(
      facetFile("Checks these facets, a set a line, and goes on from them.")
          .is(NOT_STORED)
          .alsoFor(EXPLAIN, "Takes these facets first, in their order.")),
  KEEP(
      PUBLISHING
          .option(
              "N", whole(0, 10_000), "Old results to keep; facet_changes needs one. Default: 1.")
          .is(RESULT_NEUTRAL)),
  REPORT(
      PUBLISHING
          .option("FILE", PATH, "Writes the HTML report after this run, and after each refresh.")
          .is(RESULT_NEUTRAL));

  /** The messages that several rules share. An enum's own constants come too late for its table. */
  private static final class Refusals {
    static final String TWO_SOURCES = "%2$s and %1$s both name a source. Give one.";
    static final String TWO_THRESHOLDS = "%2$s and %1$s both set the threshold. Give one.";
    static final String NOT_A_FILE = "%s is for files, and has no meaning with %s.";
  }

  @SuppressWarnings("ImmutableEnumChecker") // An entry changes only while the table is built.
  final OptionEntry entry;

  private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');

  Option(OptionEntry entry) {
    this.entry = entry;
  }

  private static OptionEntry column(String help) {
    return SOURCE.option("COL", TEXT, help).is(TABULAR);
  }

  private static OptionEntry columnList(String help) {
    return column(help).is(COMMA_SEPARATED);
  }

  private static OptionEntry forFiles(String label, ValueType type, String help) {
    return SOURCE
        .option(label, type, help)
        .excludes(TABLE, Refusals.NOT_A_FILE)
        .excludes(QUERY, Refusals.NOT_A_FILE);
  }

  private static OptionEntry threshold(String label, ValueType type, String help) {
    return THRESHOLD.option(label, type, help).is(FOR_SEARCH_IN_MEMORY);
  }

  private static OptionEntry forRules(String label, ValueType type, String help) {
    return FURTHER_RESULTS
        .option(label, type, help)
        .needs(ALSO, "rules", "%s chooses among association rules. Add --also rules.");
  }

  private static OptionEntry facetFile(String help) {
    return SEARCH
        .option("FILE", PATH, help)
        .is(RESULT_NEUTRAL)
        .excludes(
            GROUP_BY, "%s is for one result, but %s makes several. Pick a segment with --where.");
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
    return entry.group.isTakenBy(command)
        ? Optional.of(entry.help)
        : Optional.ofNullable(entry.furtherCommands.get(command));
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
