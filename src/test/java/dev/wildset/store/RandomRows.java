package dev.wildset.store;

import static java.util.stream.Collectors.joining;

import dev.wildset.core.Names;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Facets with rows of every shape, and the lines that the views must show for them. */
final class RandomRows {
  /** Names that could be taken for a separator, a template or the text of an array. */
  private static final List<String> AWKWARD =
      List.of(
          "%s", "%1$s", "a, b", "a + b", "[x", "x]", "\037", "a\037\036", "\036", " ", ",", "茶");

  /** Most of these names sort first, so that their positions begin with a zero. */
  static final List<String> MOSTLY_FIRST =
      List.of("\036", "\037", " ", "%1$s", "%s", ",", "[x", "a + b", "n0", "n1", "n7", "茶");

  /** On both sides of each size at which a position gains a digit. */
  private static final int[] SIZES = {0, 1, 2, 3, 5, 9, 10, 11, 30, 99, 100, 101};

  final List<String> names =
      Stream.concat(IntStream.range(0, 300).mapToObj(i -> "n" + i), AWKWARD.stream()).toList();
  final List<String> facetLines = new ArrayList<>();
  final List<String> rowLines = new ArrayList<>();
  final List<String> rowItemLines = new ArrayList<>();
  private final List<Row> allRows = new ArrayList<>();
  private final Random random;

  RandomRows(Random random) {
    this.random = random;
  }

  void writeTo(FacetSink sink, int facets) {
    List<Integer> items = new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
    for (int id = 1; id <= facets; id++) {
      Collections.shuffle(items, random);
      ItemSet facet =
          ItemSet.of(items.stream().limit(SIZES[id % SIZES.length]).mapToInt(i -> i).toArray());
      List<Row> rows = Stream.generate(() -> rowOf(facet)).limit(1 + random.nextInt(3)).toList();
      sink.accept(facet, id, rows);
      facetLines.add(id + " | " + named(facet) + " | " + id);
      for (Row row : rows) {
        expect(id, row);
        allRows.add(row);
      }
    }
  }

  /** The sets in all rows that hold the item. */
  BigInteger setsWith(int item) {
    BigInteger total = BigInteger.ZERO;
    for (Row row : allRows) {
      BigInteger sets = BigInteger.TWO.pow(row.optional().size());
      BigInteger without =
          row.required().contains(item) ? BigInteger.ZERO : subsetsWithout(row.optional(), item);
      for (ItemSet group : row.groups()) {
        sets = sets.multiply(BigInteger.TWO.pow(group.size()).subtract(BigInteger.ONE));
        without = without.multiply(subsetsWithout(group, item).subtract(BigInteger.ONE));
      }
      total = total.add(sets).subtract(without);
    }
    return total;
  }

  private static BigInteger subsetsWithout(ItemSet set, int item) {
    return BigInteger.TWO.pow(set.size() - (set.contains(item) ? 1 : 0));
  }

  private Row rowOf(ItemSet facet) {
    int roles = 2 + random.nextInt(2) * random.nextInt(14);
    List<ItemSet> parts = new ArrayList<>(Collections.nCopies(roles + 1, ItemSet.EMPTY));
    for (int item : facet.toArray()) {
      int role = random.nextInt(roles);
      parts.set(role, parts.get(role).with(item));
    }
    // The third part is left out of the row, as is any group of one.
    List<ItemSet> groups =
        parts.stream()
            .skip(3)
            .filter(group -> group.size() > 1)
            .sorted(Comparator.naturalOrder())
            .toList();
    return new Row(parts.get(0), parts.get(1), groups);
  }

  private void expect(int facetId, Row row) {
    int id = rowLines.size() + 1;
    List<String> words = new ArrayList<>(named(row.required()));
    words.forEach(item -> rowItemLines.add(id + " | " + item + " | required | null"));
    for (int group = 0; group < row.groups().size(); group++) {
      List<String> members = named(row.groups().get(group));
      words.add(members.stream().collect(joining(", ", "any of (", ")")));
      for (String item : members) {
        rowItemLines.add(id + " | " + item + " | any_of | " + (group + 1));
      }
    }
    List<String> optional = named(row.optional());
    optional.forEach(item -> rowItemLines.add(id + " | " + item + " | optional | null"));
    if (!optional.isEmpty()) {
      words.add(optional.stream().collect(joining(", ", "optionally (", ")")));
    }
    String pattern = words.isEmpty() ? "(no items)" : String.join(" + ", words);
    rowLines.add(
        Stream.of(id, facetId, named(row.required()), optional, row.itemsets(), pattern)
            .map(String::valueOf)
            .collect(joining(" | ")));
  }

  private List<String> named(ItemSet set) {
    return set.stream().mapToObj(names::get).sorted(Names.ORDER).toList();
  }
}
