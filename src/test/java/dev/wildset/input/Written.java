package dev.wildset.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Random transactions, laid out as a table in one of the ways that people do it.
 *
 * @param header the names of the columns, or none
 * @param options what tells the reader the layout
 * @param baskets what must be read back, in any order
 */
public record Written(
    List<String> header, List<List<String>> rows, List<String> options, List<Set<String>> baskets) {
  /** Names that windows-1252 can hold, and that trip up careless readers and writers. */
  public static final List<String> WESTERN_NAMES =
      List.of(
          "crème",
          "a,b",
          "5\" nail",
          "O'Neil",
          "{x}",
          "*",
          "NULL",
          "007",
          "7",
          "whole milk",
          "c;d",
          "e|f",
          "back\\slash",
          "two\nlines",
          "t\tab",
          "=1+1",
          "50%",
          "?",
          "Käse");

  /** The ways to lay transactions out. */
  public enum Way {
    ORDER_LINES,
    ORDER_LINES_BY_TWO_COLUMNS,
    BASKETS,
    BASKETS_UNDER_A_HEADER,
    LISTS,
    ONE_HOT,
    CATEGORICAL
  }

  private static final String[][] MARKS = {
    {"1", "0"}, {"TRUE", "False"}, {"Yes", "no"}, {"x", ""}, {"2.5", "0.0"}, {"12", "0"}
  };

  public static Written random(Random random, Way way, List<String> names) {
    List<Set<String>> baskets = new ArrayList<>();
    boolean mayBeEmpty = way != Way.BASKETS && way != Way.BASKETS_UNDER_A_HEADER;
    for (int left = 3 + random.nextInt(30); left > 0; left--) {
      Set<String> basket = new TreeSet<>();
      for (int size = random.nextInt(6) + (mayBeEmpty ? 0 : 1); size > 0; size--) {
        basket.add(names.get(random.nextInt(names.size())));
      }
      baskets.add(basket);
    }
    return switch (way) {
      case ORDER_LINES -> orderLines(random, baskets, false);
      case ORDER_LINES_BY_TWO_COLUMNS -> orderLines(random, baskets, true);
      case BASKETS -> baskets(baskets, false);
      case BASKETS_UNDER_A_HEADER -> baskets(baskets, true);
      case LISTS -> lists(baskets);
      case ONE_HOT -> oneHot(baskets, names, MARKS[random.nextInt(MARKS.length)]);
      case CATEGORICAL -> categorical(random, baskets.size(), names);
    };
  }

  /** The number of cells in the widest row. */
  public int width() {
    return Math.max(header.size(), rows.stream().mapToInt(List::size).max().orElse(0));
  }

  private static Written orderLines(Random random, List<Set<String>> baskets, boolean twoColumns) {
    List<List<String>> rows = new ArrayList<>();
    for (int t = 0; t < baskets.size(); t++) {
      for (String item : baskets.get(t).isEmpty() ? Set.of("") : baskets.get(t)) {
        for (int copies = 1 + random.nextInt(5) / 4; copies > 0; copies--) {
          rows.add(List.of("shop " + t % 3, "" + (twoColumns ? t / 3 : t), item, "1"));
        }
      }
    }
    Collections.shuffle(rows, random);
    List<String> options = new ArrayList<>(List.of("--tid=ticket", "--item=what"));
    if (twoColumns) {
      options.add("--tid=place");
    }
    return new Written(List.of("place", "ticket", "what", "amount"), rows, options, baskets);
  }

  private static Written baskets(List<Set<String>> baskets, boolean hasHeader) {
    int width = hasHeader ? baskets.stream().mapToInt(Set::size).max().orElseThrow() : 0;
    return new Written(
        IntStream.rangeClosed(1, width).mapToObj(slot -> "Item " + slot).toList(),
        baskets.stream().map(List::copyOf).toList(),
        List.of("--layout=baskets"),
        baskets);
  }

  private static Written lists(List<Set<String>> baskets) {
    return new Written(
        List.of("number", "bought"),
        IntStream.range(0, baskets.size())
            .mapToObj(t -> List.of("" + t, String.join(" ~ ", baskets.get(t))))
            .toList(),
        List.of("--items=bought", "--item-separator=~"),
        baskets);
  }

  private static Written oneHot(List<Set<String>> baskets, List<String> names, String[] marks) {
    List<List<String>> rows = new ArrayList<>();
    for (Set<String> basket : baskets) {
      List<String> row = new ArrayList<>(List.of("t" + rows.size()));
      names.forEach(name -> row.add(marks[basket.contains(name) ? 0 : 1]));
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("who"));
    header.addAll(names);
    return new Written(header, rows, List.of("--layout=one-hot", "--tid=who"), baskets);
  }

  private static Written categorical(Random random, int count, List<String> values) {
    List<String> header = List.of("from", "to", "by way of");
    List<List<String>> rows = new ArrayList<>();
    List<Set<String>> baskets = new ArrayList<>();
    while (rows.size() < count) {
      List<String> row = new ArrayList<>();
      Set<String> basket = new TreeSet<>();
      for (String column : header) {
        boolean isMissing = !row.isEmpty() && random.nextInt(4) == 0;
        row.add(isMissing ? "" : values.get(random.nextInt(values.size())));
        if (!isMissing) {
          basket.add(column + "=" + row.get(row.size() - 1));
        }
      }
      rows.add(row);
      baskets.add(basket);
    }
    return new Written(header, rows, List.of("--layout=categorical"), baskets);
  }
}
