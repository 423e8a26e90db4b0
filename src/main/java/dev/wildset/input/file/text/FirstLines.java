package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.file.bytes.InputFile;
import java.util.ArrayList;
import java.util.List;

/**
 * The first lines of a text, from which its format is detected. If none holds a separator, as when
 * baskets of one item come first, the first later line that does is added.
 */
public final class FirstLines {
  private static final int MAX_LINES = 200;
  private static final int MAX_SEARCHED_LINES = 1_000_000;
  private static final int MAX_CHARACTERS = 1 << 15;

  private final List<String> lines = new ArrayList<>();
  private int characters;
  private boolean hasSeenSeparator;

  /** Reads the first lines that are not blank, and truncates very long ones. */
  public static List<String> of(InputFile input, Budget budget) {
    FirstLines firstLines = new FirstLines();
    firstLines.hasSeenSeparator = input.hasExtension(".dat", ".fimi");
    LineScanner.scan(input, "", budget, firstLines::add);
    return firstLines.lines;
  }

  /** Whether the line holds nothing but whole numbers and blanks. */
  public static boolean isNumbers(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if ((c < '0' || c > '9') && c != ' ' && c != '\t') {
        return false;
      }
    }
    return true;
  }

  private boolean add(char[] chars, int from, int to, long number) {
    String line = new String(chars, from, Math.min(to - from, MAX_CHARACTERS));
    if (line.indexOf('\0') >= 0) {
      throw BadDataException.malformed(
          "the line holds a NUL character, so the file is damaged or is not text. Give a CSV, TSV,"
              + " xlsx, FIMI, SPMF or ARFF file.");
    }
    boolean isFirstWithSeparator =
        !hasSeenSeparator
            && (SeparatorDetector.hasSeparator(line)
                || (isNumbers(line) && line.strip().contains(" ")));
    if (!line.isBlank() && (isFirstWithSeparator || !isFull())) {
      lines.add(line);
      characters += line.length();
    }
    hasSeenSeparator |= isFirstWithSeparator;
    return !((hasSeenSeparator || number > MAX_SEARCHED_LINES) && isFull());
  }

  private boolean isFull() {
    return lines.size() >= MAX_LINES || (characters >= MAX_CHARACTERS && lines.size() >= 10);
  }
}
