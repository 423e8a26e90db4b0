package dev.wildset.export;

import java.io.PrintWriter;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a table as one JSON array, with one object on each line. */
final class JsonExport implements FormatWriter {
  private final List<String> columns;
  private final PrintWriter out;
  private final StringBuilder line = new StringBuilder();
  private boolean started;

  JsonExport(List<String> columns, PrintWriter out) {
    this.columns = columns;
    this.out = out;
  }

  @Override
  public void write(@Nullable Object[] values) {
    line.setLength(0);
    line.append(started ? ",\n{" : "[\n{");
    for (int column = 0; column < values.length; column++) {
      JsonObject.append(line.append(column == 0 ? "" : ","), columns.get(column));
      Object value = values[column];
      JsonObject.append(
          line.append(':'), value instanceof OffsetDateTime t ? t.toInstant() : value);
    }
    out.append(line.append('}'));
    started = true;
  }

  @Override
  public void finish() {
    out.write(started ? "\n]\n" : "[]\n");
  }
}
