package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.options.Option;
import dev.wildset.options.Trait;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** How a source spreads its transactions over rows and columns. */
public enum Layout {
  /** A row holds a transaction id and one item. */
  ORDER_LINES,
  /** A row is a transaction; its items are its cells, or a list in one cell. */
  BASKETS,
  /** A row is a transaction; its items are the names of the columns that are switched on. */
  ONE_HOT,
  /** A row is a transaction; its items are {@code column=value}. */
  CATEGORICAL,
  /** A line is a transaction; its items are words. */
  FIMI,
  /** FIMI with comments and {@code @ITEM} names. */
  SPMF,
  /** Weka's format, dense or sparse. */
  ARFF;

  static Layout parse(String typed) {
    for (Layout layout : values()) {
      if (layout.toString().equalsIgnoreCase(typed.strip())) {
        return layout;
      }
    }
    List<String> known = Arrays.stream(values()).map(Layout::toString).toList();
    throw badInput(
        "There is no layout \"%s\". The layouts are %s.%s",
        typed,
        String.join(", ", known),
        Names.closest(typed, known).map(name -> " Did you mean --layout " + name + "?").orElse(""));
  }

  /** Whether this is a file format of its own, which no table or spreadsheet has. */
  public boolean isFileFormat() {
    return this == FIMI || this == SPMF || this == ARFF;
  }

  /** Refuses a source whose other options do not fit this layout. */
  void check(Source source) {
    if (isFileFormat() && !source.isFile()) {
      throw badInput("--layout %s is a file format. Use it with --file.", this);
    }
    if (this == ORDER_LINES && !(source.has(Option.TID) && source.has(Option.ITEM))) {
      throw badInput(
          "Order lines need both --tid, the column that says which transaction a row belongs to,"
              + " and --item. For a column that holds whole baskets, use --items.");
    }
    if (this != ORDER_LINES && !source.mayNameField() && source.has(Option.QUANTITY)) {
      throw badInput("--quantity is for order lines, not for the %s layout. Leave it out.", this);
    }
    Collection<Option> unused =
        switch (this) {
          case ORDER_LINES -> EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS);
          case BASKETS ->
              source.has(Option.ITEMS)
                  ? EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS)
                  : EnumSet.of(Option.ITEM, Option.BINS);
          case ONE_HOT -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.BINS);
          case CATEGORICAL -> EnumSet.of(Option.ITEM, Option.ITEMS);
          case ARFF -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.SEPARATOR, Option.HEADER);
          case FIMI, SPMF -> source.given().stream().filter(o -> o.is(Trait.TABULAR)).toList();
        };
    for (Option option : unused) {
      if (source.has(option)) {
        throw badInput("%s has no meaning for the %s layout. Leave it out.", option, this);
      }
    }
  }

  /** The name as it is typed after {@code --layout}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
