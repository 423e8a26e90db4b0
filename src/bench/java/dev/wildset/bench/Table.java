package dev.wildset.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;

/** Prints a Markdown table, each row as soon as it is measured. */
final class Table {
  /** Prints the heading. */
  Table(String... columns) {
    System.out.println();
    row((Object[]) columns);
    System.out.println("|" + String.join("", Collections.nCopies(columns.length, "---|")));
  }

  /** Whole numbers get separators, and fractions three significant digits. */
  void row(Object... cells) {
    System.out.println(
        "| " + String.join(" | ", Arrays.stream(cells).map(Table::text).toList()) + " |");
  }

  /** A ratio, as in {@code 3.25×}. */
  static String times(double ratio) {
    return text(ratio) + "×";
  }

  static String text(Object cell) {
    if (cell instanceof Double number) {
      return String.format(Locale.ROOT, Math.abs(number) >= 99.95 ? "%,.0f" : "%.3g", number);
    }
    return cell instanceof Number ? String.format(Locale.ROOT, "%,d", cell) : String.valueOf(cell);
  }
}
