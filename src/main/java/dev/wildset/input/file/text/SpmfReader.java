package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
import java.util.HashMap;
import java.util.Map;

/** Reads SPMF: FIMI with comments, and with lines such as {@code @ITEM=7=tea} that name items. */
public final class SpmfReader implements TransactionReader {
  private static final String ITEM_PREFIX = "@ITEM=";

  private final InputFile input;
  private final Map<String, CharSlice> names = new HashMap<>();

  /** Reads the names, which may stand anywhere in the file. */
  public SpmfReader(InputFile input, Budget budget) {
    this.input = input;
    CharSlice line = new CharSlice();
    LineScanner.scan(
        input,
        "",
        budget,
        (chars, from, to, number) -> {
          if (isComment(line.set(chars, from, to).strip())
              && line.toString().startsWith(ITEM_PREFIX)) {
            readItemName(line.toString());
          }
          return true;
        });
  }

  public static boolean isComment(CharSequence stripped) {
    return stripped.length() > 0 && "#%@".indexOf(stripped.charAt(0)) >= 0;
  }

  /** Whether the items are followed by their total utility and each one's: {@code 3 5:13:1 12}. */
  public static boolean hasUtilities(String line) {
    if (line.indexOf(':') < 0
        || !line.matches("[\\d ]++: *+-?[\\d.]++ *+:[\\d. -]++(:\\d++ *+)?")) {
      return false;
    }
    // A lone item's utility is the total, which tells it from a time of day.
    String[] parts = line.split(":", -1);
    return parts[2].strip().contains(" ") || parts[1].strip().equals(parts[2].strip());
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    LineScanner.Handler words = FimiReader.wordSplitter(sink, this::nameOf);
    CharSlice line = new CharSlice();
    return LineScanner.scan(
        input,
        "%s: SPMF (a transaction a line, %s item names)"
            .formatted(input.source().name(), names.size()),
        budget,
        (chars, from, to, number) -> {
          if (isComment(line.set(chars, from, to).strip())) {
            return true;
          }
          // Utilities follow the first colon, and are not items.
          int end = from;
          while (end < to && (chars[end] == ' ' || Character.isDigit(chars[end]))) {
            end++;
          }
          return words.line(chars, from, end < to && chars[end] == ':' ? end : to, number);
        });
  }

  private void readItemName(String line) {
    String[] parts = line.substring(ITEM_PREFIX.length()).split("=", 2);
    CharSlice name = CharSlice.of(parts.length < 2 ? "" : parts[1]).strip();
    if (name.isEmpty() || parts[0].isBlank()) {
      throw BadDataException.malformed("an item is named as in @ITEM=7=tea. Mend the line.");
    }
    input.limits().checkName(name);
    CharSlice earlier = names.put(parts[0].strip(), name);
    if (earlier != null && !earlier.contentEquals(name)) {
      throw BadDataException.malformed(
          "item %s is named both %s and %s. Remove one of the names.",
          CharSlice.quote(parts[0]), CharSlice.quote(earlier), CharSlice.quote(name));
    }
  }

  /** The name declared for an item's number, or else the number itself. */
  private CharSlice nameOf(CharSlice word) {
    String number = word.toString();
    if (number.equals("-1") || number.equals("-2")) {
      throw BadDataException.malformed(
          "%s marks a sequence, but Wildset mines transactions, which have no order. Remove the"
              + " marks -1 and -2, or read them as items with --layout fimi.",
          number);
    }
    return names.getOrDefault(number, word);
  }
}
