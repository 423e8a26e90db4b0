package dev.wildset.export;

import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one JSON array of any length, with an object for each row on a line of its own. */
public final class JsonRows {
  private final List<String> columns;
  private final PrintWriter out;
  private boolean started;

  /** Writes nothing yet, so an early failure leaves no broken JSON. */
  public JsonRows(List<String> columns, PrintWriter out) {
    this.columns = columns;
    this.out = out;
  }

  /** Adds a row of any values that a {@link JsonObject} can hold. */
  public void add(@Nullable Object[] values) {
    StringBuilder line = new StringBuilder(started ? ",\n{" : "[\n{");
    for (int column = 0; column < values.length; column++) {
      JsonObject.append(line.append(column == 0 ? "" : ","), columns.get(column));
      JsonObject.append(line.append(':'), values[column]);
    }
    out.append(line.append('}'));
    started = true;
  }

  public void end() {
    out.write(started ? "\n]\n" : "[]\n");
  }
}
