package dev.wildset.cli.output;

import java.lang.Character.UnicodeScript;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A table for people, with a heading over each column. Numbers are set flush right. */
public final class TextTable {
  private final List<String[]> lines = new ArrayList<>();
  private final boolean[] flushRight;
  private final int[] widths;

  public TextTable(String... headings) {
    lines.add(headings.clone());
    flushRight = new boolean[headings.length];
    widths = new int[headings.length];
  }

  /** Adds a row. Whole numbers get separators, fractions three decimals, and null stays blank. */
  public TextTable row(@Nullable Object... cells) {
    String[] line = new String[flushRight.length];
    for (int column = 0; column < line.length; column++) {
      flushRight[column] |= cells[column] instanceof Number;
      line[column] = cell(cells[column]);
    }
    lines.add(line);
    return this;
  }

  /** Sets columns of text flush right too, such as percentages. */
  public TextTable flushRight(int... columns) {
    Arrays.stream(columns).forEach(column -> flushRight[column] = true);
    return this;
  }

  public void print(Terminal terminal) {
    print(terminal, "");
  }

  /** Prints the lines that have not been printed yet, in columns at least as wide as before. */
  public void print(Terminal terminal, String indent) {
    for (String[] line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], width(line[column])));
    }
    // A huge number overflows its own line, and does not widen the others.
    Arrays.setAll(widths, at -> flushRight[at] ? Math.min(widths[at], 32) : widths[at]);
    for (String[] line : lines) {
      StringBuilder text = new StringBuilder(indent);
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(Math.max(0, widths[column] - width(line[column])));
        text.append(flushRight[column] ? padding + line[column] : line[column] + padding);
        text.append("  ");
      }
      terminal.print(text.toString().stripTrailing());
    }
    lines.clear();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
      return String.format(Locale.ROOT, "%.3f", ((Number) value).doubleValue());
    } else if (value instanceof Number whole) {
      return Text.number(whole);
    }
    return value == null ? "" : Text.oneLine(value.toString());
  }

  private static int width(String text) {
    return text.codePoints().map(TextTable::displayWidth).sum();
  }

  private static int displayWidth(int codePoint) {
    if (codePoint < 0x300) {
      return 1;
    } else if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (UnicodeScript.of(codePoint)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
      default -> 1;
    };
  }
}
