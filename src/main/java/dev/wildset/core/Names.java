package dev.wildset.core;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** How names of items, jobs and columns are ordered, and matched when mistyped. */
public final class Names {
  /** Code-point order, which is also the byte order of UTF-8 and PostgreSQL's "C" collation. */
  public static final Comparator<String> ORDER = Names::compare;

  private Names() {}

  /**
   * The known name that {@code typed} most likely stands for: one within a few edits, ignoring
   * case, or else one that contains it.
   */
  public static Optional<String> closest(String typed, Iterable<String> known) {
    String wanted = typed.strip().toLowerCase(Locale.ROOT);
    int allowed = Math.max(1, wanted.length() / 3);
    DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(allowed);
    String best = null;
    int bestDistance = Integer.MAX_VALUE;
    for (String name : known) {
      String folded = name.strip().toLowerCase(Locale.ROOT);
      int distance = edits.apply(wanted, folded);
      if (distance < 0 && wanted.length() > 2 && folded.contains(wanted)) {
        distance = allowed + folded.length();
      }
      if (distance >= 0 && distance < bestDistance) {
        best = name;
        bestDistance = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  private static int compare(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
