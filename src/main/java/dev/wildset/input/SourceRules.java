package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a source whose options are senseless or would be ignored, before anything is read. */
final class SourceRules {
  static final Set<Option> FOR_TABLES =
      EnumSet.of(
          Option.TID,
          Option.ITEM,
          Option.ITEMS,
          Option.COLUMNS,
          Option.SKIP_COLUMNS,
          Option.BINS,
          Option.GROUP_BY,
          Option.SEPARATOR,
          Option.HEADER,
          Option.KEEP_EMPTY_ROWS);

  private static final Set<Option> SWITCHES =
      EnumSet.of(Option.FOLD, Option.HEADER, Option.KEEP_EMPTY_ROWS);
  private static final Set<Option> REPEATABLE =
      EnumSet.of(
          Option.TID,
          Option.COLUMNS,
          Option.SKIP_COLUMNS,
          Option.BINS,
          Option.EXCLUDE,
          Option.ONLY);
  private static final Set<Option> FOR_FILES =
      EnumSet.of(
          Option.SEPARATOR,
          Option.ENCODING,
          Option.HEADER,
          Option.KEEP_EMPTY_ROWS,
          Option.SKIP_LINES,
          Option.SHEET,
          Option.MAX_LINE_LENGTH,
          Option.MAX_UNPACKED_SIZE);

  private SourceRules() {}

  static void check(Source source) {
    checkOrigin(source);
    for (Option option : Option.ofSource()) {
      checkValues(option, source.all(option));
    }
    checkShape(source);
    // Each of these refuses a value that it cannot parse.
    InputLimits.of(source);
    Bins.of(source);
  }

  private static void checkOrigin(Source source) {
    List<Option> origins =
        Stream.of(Option.FILE, Option.TABLE, Option.QUERY).filter(source::has).toList();
    if (origins.isEmpty()) {
      throw badInput("No source was given. Name one with --file, --table or --query.");
    }
    if (origins.size() > 1) {
      throw badInput("%s and %s both name a source. Give one.", origins.get(0), origins.get(1));
    }
    if (source.isFile()) {
      if (source.has(Option.WHERE)) {
        throw badInput("--where filters a table. Load the file into one with `wildset import`.");
      }
      return;
    }
    for (Option option : FOR_FILES) {
      if (source.has(option)) {
        throw badInput("%s is for files, and has no meaning with %s.", option, origins.get(0));
      }
    }
    if (source.layout().filter(Layout::isFileFormat).isPresent()) {
      throw badInput("--layout %s is a file format. Use it with --file.", source.layout().get());
    }
  }

  private static void checkValues(Option option, List<String> values) {
    if (values.size() > 1 && !REPEATABLE.contains(option)) {
      throw badInput("%s takes one value, but was given %d.", option, values.size());
    }
    for (String value : values) {
      if (value.isEmpty()) {
        throw badInput("%s needs a value, but was given an empty one.", option);
      }
      if (SWITCHES.contains(option) && !value.matches("true|false")) {
        throw badInput("%s is true or false, not \"%s\".", option, value);
      }
      if (option == Option.SKIP_LINES && !value.matches("\\d{1,9}")) {
        throw badInput("%s takes a number of lines, not \"%s\".", option, value);
      }
    }
  }

  private static void checkShape(Source source) {
    if (source.has(Option.ITEM) && source.has(Option.ITEMS)) {
      throw badInput(
          "Give --item for a column with one item in each row, or --items for a column of lists,"
              + " but not both.");
    }
    if (source.has(Option.ITEM_SEPARATOR) && !source.has(Option.ITEMS)) {
      throw badInput("--item-separator splits the column that --items names. Add --items COLUMN.");
    }
    source.layout().ifPresent(layout -> checkLayout(source, layout));
  }

  private static void checkLayout(Source source, Layout layout) {
    if (layout == Layout.ORDER_LINES && !(source.has(Option.TID) && source.has(Option.ITEM))) {
      throw badInput(
          "Order lines need both --tid, the column that says which transaction a row belongs to,"
              + " and --item. For a column that holds whole baskets, use --items.");
    }
    Set<Option> unused =
        switch (layout) {
          case ORDER_LINES -> EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS);
          case BASKETS ->
              source.has(Option.ITEMS)
                  ? EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS)
                  : EnumSet.of(Option.ITEM, Option.BINS);
          case ONE_HOT -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.BINS);
          case CATEGORICAL -> EnumSet.of(Option.ITEM, Option.ITEMS);
          case ARFF -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.SEPARATOR, Option.HEADER);
          case FIMI, SPMF -> FOR_TABLES;
        };
    for (Option option : unused) {
      if (source.has(option)) {
        throw badInput("%s has no meaning for the %s layout. Leave it out.", option, layout);
      }
    }
  }
}
