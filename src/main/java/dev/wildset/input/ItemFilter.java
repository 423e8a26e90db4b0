package dev.wildset.input;

import dev.wildset.options.Option;
import java.text.Normalizer;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/**
 * What happens to an item name before it is counted. A transaction that loses all its items still
 * counts in the total.
 *
 * @param folds whether names are folded, before they are compared with the two sets
 * @param excluded names to leave out
 * @param only names to keep; if empty, all are kept
 * @param missing texts that are no items, compared before folding
 */
public record ItemFilter(
    boolean folds, Set<String> excluded, Set<String> only, Set<String> missing) {
  /** A whole number such as {@code 102.0}, as a pattern for Java and for SQL. */
  public static final String WHOLE_FLOAT = "^-?[0-9]+[.]0+$";

  private static final char FIRST_COMBINING_MARK = 0x300;

  /** The filter that the source asks for. */
  public static ItemFilter of(Source source) {
    boolean folds = source.isOn(Option.FOLD).orElse(false);
    return new ItemFilter(
        folds,
        names(source, Option.EXCLUDE, folds),
        names(source, Option.ONLY, folds),
        names(source, Option.MISSING, false));
  }

  /**
   * The name in lower case, with single spaces between its words, its accents composed, and a whole
   * number without the {@code .0} of a float.
   */
  public static String fold(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    boolean needsSpace = false;
    boolean mayHaveAccents = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      mayHaveAccents |= c >= FIRST_COMBINING_MARK;
      if (CharSlice.isSpace(c)) {
        needsSpace = folded.length() > 0;
      } else {
        if (needsSpace) {
          folded.append(' ');
        }
        folded.append(c);
        needsSpace = false;
      }
    }
    String lower = folded.toString().toLowerCase(Locale.ROOT);
    if (lower.endsWith("0") && lower.contains(".") && lower.matches(WHOLE_FLOAT)) {
      return lower.substring(0, lower.indexOf('.'));
    }
    return mayHaveAccents ? Normalizer.normalize(lower, Normalizer.Form.NFC) : lower;
  }

  /** Whether every name passes unchanged. */
  public boolean changesNothing() {
    return !folds && excluded.isEmpty() && only.isEmpty() && missing.isEmpty();
  }

  /** Whether a name, already folded if names are, is counted. */
  public boolean keeps(String name) {
    return !excluded.contains(name) && (only.isEmpty() || only.contains(name));
  }

  private static Set<String> names(Source source, Option option, boolean folds) {
    Set<String> names = new LinkedHashSet<>();
    source.all(option).forEach(name -> names.add(folds ? fold(name) : name));
    return Collections.unmodifiableSet(names);
  }
}
