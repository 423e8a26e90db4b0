package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import java.util.Arrays;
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

  /** The name as it is typed after {@code --layout}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
