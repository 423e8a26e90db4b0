package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.file.bytes.InputFile;
import java.util.ArrayList;
import java.util.List;

/**
 * The first lines of a text, from which its format is judged. While they show nothing of how the
 * text is divided, as when the short baskets come first, the search goes on for lines that do.
 */
public final class FirstLines implements LineScanner.Handler {
  private static final int LINES = 200;
  private static final int SEARCHED_LINES = 1_000_000;
  private static final int CHARACTERS = 1 << 15;

  private final List<String> lines = new ArrayList<>();
  private int characters;
  private boolean showsDivision;

  private FirstLines(boolean isKnown) {
    showsDivision = isKnown;
  }

  /** The lines that are not blank, of which very long ones are cut. */
  public static List<String> of(InputFile contents, Budget budget) {
    FirstLines head = new FirstLines(contents.isNamed(".dat", ".fimi"));
    LineScanner.scan(contents, "", budget, head);
    return head.lines;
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

  @Override
  public boolean line(char[] chars, int from, int to, long number) {
    String line = new String(chars, from, Math.min(to - from, CHARACTERS));
    if (line.indexOf('\0') >= 0) {
      throw BadDataException.malformed(
          "the line holds a NUL character, so the file is damaged or is not text. Give a CSV, TSV,"
              + " xlsx, FIMI, SPMF or ARFF file.");
    }
    boolean divides =
        !showsDivision
            && (SeparatorDetector.occursIn(line)
                || (isNumbers(line) && line.strip().contains(" ")));
    if (!line.isBlank() && (divides || !isFull())) {
      lines.add(line);
      characters += line.length();
    }
    showsDivision |= divides;
    return !((showsDivision || number > SEARCHED_LINES) && isFull());
  }

  private boolean isFull() {
    return lines.size() >= LINES || (characters >= CHARACTERS && lines.size() >= 10);
  }
}
