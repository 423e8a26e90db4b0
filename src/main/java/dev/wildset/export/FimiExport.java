package dev.wildset.export;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes one column of sets as FIMI: one set on each line, with blanks between the names. */
record FimiExport(int column, PrintWriter out) implements FormatWriter {
  /** The characters that some FIMI reader would split at or strip. */
  private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\p{Cc}\\ufeff]");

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
