package dev.wildset.input;

import dev.wildset.options.Option;
import java.text.Normalizer;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

  private static final Pattern ASCII_CAPITALS = Pattern.compile("[A-Z]+");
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
    String lower = respaced(name).toLowerCase(Locale.ROOT);
    if (lower.endsWith("0") && lower.contains(".") && lower.matches(WHOLE_FLOAT)) {
      return lower.substring(0, lower.indexOf('.'));
    }
    return composed(lower);
  }

  /**
   * The items that a name may have become in a job with {@code --fold}, the least changed first. A
   * database in the C locale lowers only ASCII letters, and release 1.0 kept a final {@code .0}.
   */
  public static Stream<String> foldings(String name) {
    String spaced = composed(respaced(name));
    String ascii =
        ASCII_CAPITALS.matcher(spaced).replaceAll(run -> run.group().toLowerCase(Locale.ROOT));
    return Stream.of(name, ascii, fold(name));
  }

  private static String respaced(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    boolean needsSpace = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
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
    return folded.toString();
  }

  private static String composed(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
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
