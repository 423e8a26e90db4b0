package dev.wildset.cli;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to read and how. {@link Source} checks them. */
final class SourceOptions {
  @Option(
      names = "--file",
      paramLabel = "FILE",
      description =
          "A CSV, TSV, xlsx, FIMI, SPMF or ARFF file, gzipped or not; - for standard input.")
  private @Nullable String file;

  @Option(names = "--table", paramLabel = "TABLE", description = "A table or view, as in SQL.")
  private @Nullable String table;

  @Option(names = "--query", paramLabel = "SQL", description = "A query, run read-only.")
  private @Nullable String query;

  @Option(names = "--where", paramLabel = "SQL", description = "Reads only the rows that pass.")
  private @Nullable String where;

  @Option(
      names = "--source-db",
      paramLabel = "URL",
      description = "The database that holds the table or query, if it is not --db.")
  private @Nullable String sourceDb;

  @Option(
      names = "--tid",
      paramLabel = "COL",
      split = ",",
      description = "The columns that identify a transaction.")
  private List<String> tid = new ArrayList<>();

  @Option(names = "--item", paramLabel = "COL", description = "The column with an item a row.")
  private @Nullable String item;

  @Option(
      names = "--items",
      paramLabel = "COL",
      description = "The column with a transaction a row: an array or a delimited list.")
  private @Nullable String items;

  @Option(
      names = "--item-separator",
      paramLabel = "TEXT",
      description = "What divides the list in --items. Default: inferred.")
  private @Nullable String itemSeparator;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "baskets, one-hot, categorical, fimi, spmf or arff. Default: inferred.")
  private @Nullable String layout;

  @Option(
      names = "--columns",
      paramLabel = "COL",
      split = ",",
      description = "Takes items from these columns only.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--skip-columns",
      paramLabel = "COL",
      split = ",",
      description = "Takes no items from these columns.")
  private List<String> skipColumns = new ArrayList<>();

  @Option(
      names = "--bins",
      paramLabel = "BINS",
      split = ",",
      description =
          "Cuts numeric columns into ranges: 4 for all of them, age=4 for one, age:18:65 at given"
              + " values.")
  private List<String> bins = new ArrayList<>();

  @Option(
      names = "--group-by",
      paramLabel = "COL",
      description = "Treats each value of this column as a segment of its own.")
  private @Nullable String groupBy;

  @Option(names = "--exclude", paramLabel = "ITEM", description = "Leaves an item out. Repeatable.")
  private List<String> exclude = new ArrayList<>();

  @Option(names = "--only", paramLabel = "ITEM", description = "Keeps only such items. Repeatable.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--fold",
      description = "Counts items that differ only in case or spacing as one, in lower case.")
  private boolean fold;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "What divides a file's cells, such as ; or tab. Default: inferred.")
  private @Nullable String separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A file's encoding, such as windows-1251. Default: inferred.")
  private @Nullable String encoding;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a file's first row names its columns. Default: inferred.")
  private @Nullable Boolean header;

  @Option(
      names = "--keep-empty-rows",
      description = "Counts a file's rows of empty cells as transactions without items.")
  private boolean keepEmptyRows;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Passes over a file's first lines. Default: a title above the header.")
  private @Nullable String skipLines;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook to read.")
  private @Nullable String sheet;

  @Option(
      names = "--max-line-length",
      paramLabel = "N",
      description = "Characters in a line. Default: 8M.")
  private @Nullable String maxLineLength;

  @Option(
      names = "--max-transaction-items",
      paramLabel = "N",
      description = "Items in a transaction. Default: 1M.")
  private @Nullable String maxTransactionItems;

  @Option(
      names = "--max-name-length",
      paramLabel = "N",
      description = "Characters in an item name or an id. Default: 100K.")
  private @Nullable String maxNameLength;

  @Option(
      names = "--max-unpacked-size",
      paramLabel = "N",
      description = "Bytes that a file unpacks to. Default: 1G, or 200 times its size if more.")
  private @Nullable String maxUnpackedSize;

  /** The source that the flags describe. */
  Source toSource() {
    return toSource(null);
  }

  /** The source that the flags describe, for a command that may take the file as an argument. */
  Source toSource(@Nullable String fileArgument) {
    Source source =
        Source.builder()
            .set(dev.wildset.options.Option.FILE, file, fileArgument)
            .set(dev.wildset.options.Option.TABLE, table)
            .set(dev.wildset.options.Option.QUERY, query)
            .set(dev.wildset.options.Option.WHERE, where)
            .set(dev.wildset.options.Option.LAYOUT, layout)
            .set(dev.wildset.options.Option.TID, tid)
            .set(dev.wildset.options.Option.ITEM, item)
            .set(dev.wildset.options.Option.ITEMS, items)
            .set(dev.wildset.options.Option.ITEM_SEPARATOR, itemSeparator)
            .set(dev.wildset.options.Option.COLUMNS, columns)
            .set(dev.wildset.options.Option.SKIP_COLUMNS, skipColumns)
            .set(dev.wildset.options.Option.BINS, bins)
            .set(dev.wildset.options.Option.GROUP_BY, groupBy)
            .set(dev.wildset.options.Option.EXCLUDE, exclude)
            .set(dev.wildset.options.Option.ONLY, only)
            .set(dev.wildset.options.Option.FOLD, fold ? "true" : null)
            .set(dev.wildset.options.Option.SEPARATOR, separator)
            .set(dev.wildset.options.Option.ENCODING, encoding)
            .set(dev.wildset.options.Option.HEADER, header == null ? null : header.toString())
            .set(dev.wildset.options.Option.KEEP_EMPTY_ROWS, keepEmptyRows ? "true" : null)
            .set(dev.wildset.options.Option.SKIP_LINES, skipLines)
            .set(dev.wildset.options.Option.SHEET, sheet)
            .set(dev.wildset.options.Option.MAX_LINE_LENGTH, maxLineLength)
            .set(dev.wildset.options.Option.MAX_TRANSACTION_ITEMS, maxTransactionItems)
            .set(dev.wildset.options.Option.MAX_NAME_LENGTH, maxNameLength)
            .set(dev.wildset.options.Option.MAX_UNPACKED_SIZE, maxUnpackedSize)
            .build();
    if (sourceDb != null && source.isFile()) {
      throw badInput("--source-db says where --table or --query is. A file needs none.");
    }
    return source;
  }

  /** The URL after {@code --source-db}. It may hold a password, so a source never does. */
  @Nullable String sourceDb() {
    return sourceDb;
  }
}
