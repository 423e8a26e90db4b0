package dev.wildset.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, written on one line with its fields in the order given. */
public final class JsonObject {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /**
   * Sets a field to null, a boolean, a number, another object, a collection of these or an array of
   * names. Anything else becomes a string; so does a {@code BigInteger}, which JSON readers would
   * round.
   */
  public JsonObject put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Writes the object and a line feed. */
  public void print(PrintWriter out) {
    out.write(this + "\n");
  }

  @Override
  public String toString() {
    return text(this);
  }

  /** Any value that a field can have, as JSON. */
  public static String text(Object value) {
    return append(new StringBuilder(), value).toString();
  }

  static StringBuilder append(StringBuilder json, @Nullable Object value) {
    if (value instanceof JsonObject object) {
      String separator = "";
      json.append('{');
      for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
        append(json.append(separator), field.getKey());
        append(json.append(':'), field.getValue());
        separator = ",";
      }
      return json.append('}');
    } else if (value instanceof String[] names) {
      return append(json, Arrays.asList(names));
    } else if (value instanceof Collection<?> elements) {
      String separator = "";
      json.append('[');
      for (Object element : elements) {
        append(json.append(separator), element);
        separator = ",";
      }
      return json.append(']');
    } else if (value instanceof OffsetDateTime time) {
      return append(json, time.toInstant());
    } else if (value == null || value instanceof Boolean || isJsonNumber(value)) {
      return json.append(value);
    }
    JsonStringEncoder.getInstance().quoteAsString(value.toString(), json.append('"'));
    return json.append('"');
  }

  private static boolean isJsonNumber(Object value) {
    return value instanceof Double real
        ? Double.isFinite(real)
        : value instanceof Number && !(value instanceof BigInteger);
  }
}
