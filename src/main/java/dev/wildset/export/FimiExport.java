package dev.wildset.export;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The FIMI format: one column of sets, a set a line, with blanks between the names. */
final class FimiExport implements FormatWriter {
  /** All that some reader splits at or strips. */
  private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\p{Cc}\\ufeff]");

  private final int column;
  private final PrintWriter out;

  FimiExport(int column, PrintWriter out) {
    this.column = column;
    this.out = out;
  }

  static boolean canHold(String name) {
    return !BLANK.matcher(name).find();
  }

  @Override
  public void write(@Nullable Object[] values) {
    String[] names = (String[]) requireNonNull(values[column]);
    for (String name : names) {
      if (!canHold(name)) {
        throw badInput(
            "FIMI cannot hold the item \"%s\": it separates items by blanks, and has no quotes or"
                + " escapes. Use --format csv or --format json.",
            name);
      }
    }
    out.write(String.join(" ", names));
    out.write('\n');
  }

  @Override
  public void finish() {}
}
