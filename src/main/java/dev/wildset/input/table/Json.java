package dev.wildset.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import java.io.IOException;

/** What a JSON file and a JSON array in a cell have in common: parsing, values and faults. */
public final class Json {
  private Json() {}

  /** Makes parsers that keep to the limits, and accept comments, a last comma and Python's NaN. */
  public static JsonFactory parsers(InputLimits limits) {
    return new JsonFactoryBuilder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(InputLimits.MAX_NESTING)
                .maxStringLength(limits.lineLength())
                .maxNameLength(limits.lineLength())
                .maxNumberLength(limits.lineLength())
                .build())
        .build();
  }

  /** The parser's current value, which is no array or object, as a cell. 102.0 is 102. */
  public static String scalar(JsonParser json) throws IOException {
    String text = json.getText();
    if (json.hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !text.contains("e") && !text.contains("E")) {
      int end = text.length();
      while (text.charAt(end - 1) == '0') {
        end--;
      }
      return text.equals("NaN")
          ? ""
          : text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
    }
    return json.hasToken(JsonToken.VALUE_NULL) ? "" : text;
  }

  /** Appends the text as a JSON string. */
  public static StringBuilder appendQuoted(StringBuilder json, String text) {
    JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
    return json.append('"');
  }

  /** Says what the parser found wrong. Its faults differ only in their messages. */
  public static BadDataException explain(IOException fault, InputLimits limits) {
    String reason = String.valueOf(fault.getMessage());
    if (fault instanceof StreamConstraintsException) {
      return reason.contains("nesting") ? InputLimits.nestedTooDeep() : limits.lineTooLong();
    }
    if (reason.startsWith("Unexpected end-of-input")) {
      return BadDataException.malformed(
          "the JSON stops short, so the data is truncated or a bracket is not closed. Mend it, or"
              + " copy it again.");
    }
    return BadDataException.malformed(
        "the JSON is not valid: %s. Mend it.",
        reason.replaceAll("(?s) ?\\((code|for) [^)]*\\)|(: enable|\\n at ).*", "").strip());
  }
}
