package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A family of sets in a file: a set a line, with blanks between its members. A member that holds a
 * blank or a separator stands in double quotes, and the empty set is <code>{}</code>.
 */
public final class SetFile {
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\\s\\p{Z}\uFEFF,;|\"{}]|^[(#%@]|^sep=");

  private SetFile() {}

  /** The sets in a file, or in standard input if it is {@code -}. */
  public static Dataset read(String file, InputStream standardInput, Budget budget) {
    Source source = Source.builder().set(Option.FILE, file).build();
    try (OrderLines sets = open(source, standardInput, budget)) {
      return DatasetLoader.load(sets, budget);
    }
  }

  /** Opens a source's file as a family of sets. Outside a table, their ids are line numbers. */
  public static OrderLines open(Source source, InputStream standardInput, Budget budget) {
    return FileSource.open(source, standardInput, budget, true);
  }

  /** The line, without its end, that is read back as this set. */
  public static String line(List<String> members) {
    return members.isEmpty()
        ? "{}"
        : members.stream().map(SetFile::member).collect(Collectors.joining(" "));
  }

  private static String member(String name) {
    if (!NEEDS_QUOTES.matcher(name).find()) {
      return name;
    }
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return '"' + escaped.replace("\"", "\"\"") + '"';
  }
}
