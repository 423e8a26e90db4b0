package dev.wildset.core;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * Orders and labels the names of items, jobs and columns, and suggests a name for a mistyped one.
 */
public final class Names {
  /** Code-point order, which is also the byte order of UTF-8 and PostgreSQL's "C" collation. */
  public static final Comparator<String> ORDER = Names::compare;

  private Names() {}

  /** An item as people are shown it: {@code 85123A (white heart)}, or bare if it has no label. */
  public static String labelled(String item, Map<String, String> labels) {
    String label = labels.getOrDefault(item, item);
    return label.equals(item) ? item : item + " (" + label + ")";
  }

  public static List<String> labelled(List<String> items, Map<String, String> labels) {
    return items.stream().map(item -> labelled(item, labels)).toList();
  }

  /**
   * The known name that {@code typed} most likely stands for: one within a few edits, ignoring
   * case, or else one that contains it.
   */
  public static Optional<String> closest(String typed, Iterable<String> known) {
    String wanted = typed.strip().toLowerCase(Locale.ROOT);
    int maxEdits = Math.max(1, wanted.length() / 3);
    DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(maxEdits);
    String best = null;
    int bestDistance = Integer.MAX_VALUE;
    for (String name : known) {
      String lowerCase = name.strip().toLowerCase(Locale.ROOT);
      int distance = edits.apply(wanted, lowerCase);
      if (distance < 0 && wanted.length() > 2 && lowerCase.contains(wanted)) {
        distance = maxEdits + lowerCase.length();
      }
      if (distance >= 0 && distance < bestDistance) {
        best = name;
        bestDistance = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Asks whether the closest item was meant. People type the labels that they are shown, so those
   * are tried too, and answered with their item.
   */
  @SuppressWarnings("StreamToIterable") // The names may be millions, and are gone through once.
  public static Optional<String> didYouMeanItem(
      String typed, Stream<String> items, Map<String, String> labels) {
    Map<String, String> itemByLabel = new TreeMap<>(ORDER);
    labels.forEach((item, label) -> itemByLabel.merge(label, item, BinaryOperator.minBy(ORDER)));
    itemByLabel.keySet().removeAll(labels.keySet());
    return closest(typed, Stream.concat(items, itemByLabel.keySet().stream())::iterator)
        .map(
            name ->
                itemByLabel.containsKey(name)
                    ? "Did you mean \"%s\", whose label is \"%s\"?"
                        .formatted(itemByLabel.get(name), name)
                    : "Did you mean \"%s\"?".formatted(name));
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
