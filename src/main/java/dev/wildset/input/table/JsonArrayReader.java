package dev.wildset.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads cells that hold a JSON array. */
public final class JsonArrayReader {
  /**
   * A value in an array, however deep.
   *
   * @param element the position from 0 of the array's element that is or holds it
   * @param field the names of the members around it, with a dot before each: empty for {@code tea}
   *     in {@code ["tea"]}, and {@code .product.sku} in <code>[{"product": {"sku": "tea"}}]</code>
   * @param text empty for null
   */
  public record Value(int element, String field, String text) {}

  /** Made when it is first needed, since most files hold no JSON. */
  private @Nullable JsonFactory parsers;

  /**
   * Passes on the names in the cell, unless it is not a JSON array.
   *
   * @param isExact whether a program stored the cell as a value. Otherwise its names lose their
   *     surrounding spaces, as all names in a text file do
   * @return whether the cell was read
   */
  boolean readNames(String cell, boolean isExact, Consumer<CharSlice> names) {
    // Failing to parse is slow, so lists that are plainly of another language are not tried.
    boolean mayBeJson = isExact ? !cell.startsWith("['") : startsWithStringOrObject(cell);
    List<Value> values = mayBeJson ? values(cell) : null;
    for (Value value : values == null ? List.<Value>of() : values) {
      if (!value.field().isEmpty()) {
        throw BadDataException.malformed(
            "the list holds objects. Say which of their fields names the item, as in --items"
                + " COLUMN%s.",
            ShellFlags.brief(value.field()));
      }
      CharSlice name = CharSlice.of(value.text());
      if (!(isExact ? name : name.strip()).isEmpty()) {
        names.accept(name);
      }
    }
    return values != null;
  }

  /** The values in the cell, in order; null if it is not a JSON array. */
  public @Nullable List<Value> values(String cell) {
    if (!cell.startsWith("[")) {
      return null;
    }
    parsers = parsers == null ? newParsers() : parsers;
    List<Value> values = new ArrayList<>();
    try (JsonParser json = parsers.createParser(cell)) {
      json.nextToken();
      for (int element = 0; json.nextToken() != JsonToken.END_ARRAY; element++) {
        read(json, element, "", values);
      }
      return json.nextToken() == null ? values : null;
    } catch (StreamConstraintsException e) {
      throw InputLimits.nestedTooDeep();
    } catch (IOException notJson) {
      return null;
    }
  }

  /** Apostrophes count as quotes, for the lists of dictionaries that pandas writes. */
  private static JsonFactory newParsers() {
    // The length of a cell was already checked when it was read.
    JsonFactory standard = Json.parsers(InputLimits.NONE);
    return standard.rebuild().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();
  }

  private static boolean startsWithStringOrObject(String cell) {
    String inside = cell.isEmpty() ? "" : cell.substring(1).stripLeading();
    return inside.startsWith("\"") || inside.startsWith("{") || inside.startsWith("null");
  }

  private static void read(JsonParser json, int element, String field, List<Value> values)
      throws IOException {
    if (json.hasToken(JsonToken.START_ARRAY)) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        read(json, element, field, values);
      }
    } else if (json.hasToken(JsonToken.START_OBJECT)) {
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String inner = field + "." + json.currentName();
        json.nextToken();
        read(json, element, inner, values);
      }
    } else {
      values.add(new Value(element, field, Json.scalar(json)));
    }
  }
}
