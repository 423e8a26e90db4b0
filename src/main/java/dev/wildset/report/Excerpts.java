package dev.wildset.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.export.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes as many entries of each view as fit into an allowance of bytes. Items are written as
 * numbers. Each name is stored once, and its bytes count towards the first entry that uses it.
 */
final class Excerpts {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, String> labels;

  Excerpts(Map<String, String> labels) {
    this.labels = labels;
  }

  /**
   * An excerpt of a view with {@code total} entries. Each ranking lists that view, the most wanted
   * first, and gets an equal share of what is left of the allowance.
   */
  <T> JsonObject of(
      long total, int bytes, List<Supplier<Stream<T>>> rankings, Function<T, ?> entry) {
    Map<String, Object> taken = new LinkedHashMap<>();
    long left = bytes;
    for (int i = 0; i < rankings.size() && taken.size() < total; i++) {
      try (Stream<T> ranking = rankings.get(i).get()) {
        left -= take(ranking.iterator(), entry, left / (rankings.size() - i), taken);
      }
    }
    return new JsonObject().put("total", total).put("entries", taken.values());
  }

  /** An excerpt of a view that has been read whole. */
  <T> JsonObject of(int bytes, List<T> view, Function<T, ?> entry) {
    return of(view.size(), bytes, List.of(view::stream), entry);
  }

  int number(String item) {
    int number = numbers.computeIfAbsent(item, unused -> names.size());
    if (number == names.size()) {
      names.add(item);
    }
    return number;
  }

  List<Integer> numbers(String[] items) {
    return numbers(List.of(items));
  }

  List<Integer> numbers(List<String> items) {
    return items.stream().map(this::number).toList();
  }

  /** Adds the names and labels of the items, indexed by their numbers. This comes last. */
  void addNamesTo(JsonObject data) {
    data.put("names", names).put("labels", names.stream().map(this::label).toList());
  }

  /** JSON that cannot end, or change the parsing of, the script element around it. */
  static String embeddable(Object value) {
    return JsonObject.text(value).replace("<", "\\u003c");
  }

  /** Takes entries from the top of a ranking until one does not fit. Returns the bytes used. */
  private <T> long take(
      Iterator<T> ranking, Function<T, ?> entryOf, long bytes, Map<String, Object> taken) {
    long spent = 0;
    while (ranking.hasNext()) {
      int known = names.size();
      Object entry = entryOf.apply(ranking.next());
      String text = embeddable(entry);
      if (taken.containsKey(text)) {
        continue;
      }
      List<String> introduced = names.subList(known, names.size());
      long cost =
          bytesInList(text)
              + introduced.stream()
                  .mapToLong(n -> bytesInList(embeddable(n)) + bytesInList(embeddable(label(n))))
                  .sum();
      if (spent + cost > bytes) {
        introduced.forEach(numbers::remove);
        introduced.clear();
        break;
      }
      spent += cost;
      taken.put(text, entry);
    }
    return spent;
  }

  private String label(String item) {
    return labels.getOrDefault(item, "");
  }

  /** The bytes that a JSON value takes in a list, including its comma. */
  private static int bytesInList(String json) {
    return json.getBytes(UTF_8).length + 1;
  }
}
