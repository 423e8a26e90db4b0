package dev.wildset.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON array, with an object a line. */
final class JsonExport implements FormatWriter {
  private final List<String> columns;
  private final PrintWriter out;
  private final StringBuilder line = new StringBuilder();
  private boolean started;

  JsonExport(List<String> columns, PrintWriter out) {
    this.columns = columns;
    this.out = out;
  }

  /** The names as a JSON array. */
  static String array(String[] names) {
    StringBuilder text = new StringBuilder();
    append(text, names);
    return text.toString();
  }

  @Override
  public void write(@Nullable Object[] values) {
    line.setLength(0);
    line.append(started ? ",\n{" : "[\n{");
    for (int column = 0; column < values.length; column++) {
      append(line.append(column == 0 ? "" : ","), columns.get(column));
      append(line.append(':'), values[column]);
    }
    out.append(line.append('}'));
    started = true;
  }

  @Override
  public void finish() {
    out.write(started ? "\n]\n" : "[]\n");
  }

  private static void append(StringBuilder json, @Nullable Object value) {
    if (value instanceof String text) {
      JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
      json.append('"');
    } else if (value instanceof String[] names) {
      json.append('[');
      for (int at = 0; at < names.length; at++) {
        append(json.append(at == 0 ? "" : ","), names[at]);
      }
      json.append(']');
    } else if (value instanceof BigInteger) {
      // Most readers would round a number this large.
      append(json, value.toString());
    } else if (value instanceof OffsetDateTime time) {
      append(json, time.toInstant().toString());
    } else {
      json.append(value);
    }
  }
}
