package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.json.JsonScanner;
import dev.wildset.input.file.parquet.ParquetScanner;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises JSON and Parquet. Their libraries are loaded only for a file that is one of them. */
final class TypedFormats {
  private static final int SEARCHED_CHARACTERS = 4096;

  /** An object's first member, perhaps in an array, or an array that starts with another. */
  private static final String JSON_START =
      "(?:\\[\\s*+)?\\{\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\"\\s*+:|\\[\\s*+\\[\\s*+[\"\\d\\]]";

  private TypedFormats() {}

  /** The rows of the file, if it is JSON or Parquet. */
  static Optional<RowScanner> scannerFor(InputFile input, Budget budget) {
    Source source = input.source();
    if (input.isParquet()) {
      refuse(source, "Parquet", Option.SEPARATOR, Option.ENCODING, Option.SHEET);
      try {
        return Optional.of(new ParquetScanner(input, budget));
      } catch (NoClassDefFoundError e) {
        throw failed(
            e,
            "Reading %s needs org.apache.parquet:parquet-column and io.airlift:aircompressor on the"
                + " class path.",
            source.name());
      }
    }
    if (input.isWorkbook()
        || source.has(Option.SEPARATOR)
        || source.layout().filter(Layout::isFileFormat).isPresent()
        || !isJson(input, budget)) {
      return Optional.empty();
    }
    refuse(source, "JSON");
    return Optional.of(new JsonScanner(input, budget));
  }

  /** Looks at characters and not at lines, since a whole file of JSON may be one line. */
  private static boolean isJson(InputFile input, Budget budget) {
    char[] chars = new char[SEARCHED_CHARACTERS];
    String start;
    try (DecodingReader text = new DecodingReader(input, budget)) {
      start = new String(chars, 0, text.read(chars, 0, chars.length)).stripLeading();
    } catch (BadDataException e) {
      return false; // The reader of text reports it, with its line.
    }
    if (start.startsWith("```")
        && Pattern.compile("```\\w*\\s+(?:" + JSON_START + ")").matcher(start).lookingAt()) {
      throw BadDataException.malformed(
          "the JSON stands in a Markdown code fence. Remove the lines that start with ```.");
    }
    if (input.hasExtension(".json", ".jsonl", ".ndjson")) {
      return !start.isEmpty() && "[{/".indexOf(start.charAt(0)) >= 0;
    }
    return (start.startsWith("[") || start.startsWith("{"))
        && (Pattern.compile(JSON_START).matcher(start).lookingAt() || start.strip().equals("[]"));
  }

  private static void refuse(Source source, String format, Option... unused) {
    for (Option option : source.given()) {
      if (option == Option.HEADER
          || option == Option.SKIP_LINES
          || List.of(unused).contains(option)
          || (option == Option.LAYOUT && source.layout().orElseThrow().isFileFormat())) {
        throw badInput("%s is %s. Leave out %s.", source.name(), format, option);
      }
    }
  }
}
