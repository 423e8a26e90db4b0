package dev.wildset.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * Random order lines with returns, and what is left of them.
 *
 * @param lines the shop, order, item and quantity of each
 * @param baskets the transactions by shop and order, in any order, with names in lower case
 */
public record Returns(List<List<String>> lines, List<Set<String>> baskets) {
  private static final List<String> ITEMS = List.of("pen", "PEN", "ink", "clip");
  private static final List<String> QUANTITIES =
      List.of("1", "2", "-1", "-2", "0", "0.1", "0.2", "-0.3");

  public static Returns random(Random random) {
    List<List<String>> lines = new ArrayList<>();
    Map<List<String>, BigDecimal> nets = new HashMap<>();
    for (int line = 0; line < 120; line++) {
      String shop = "s" + random.nextInt(2);
      String order = "" + random.nextInt(10);
      String item = ITEMS.get(random.nextInt(ITEMS.size()));
      String quantity = QUANTITIES.get(random.nextInt(QUANTITIES.size()));
      lines.add(List.of(shop, order, item, quantity));
      nets.merge(
          List.of(shop + order, item.toLowerCase()), new BigDecimal(quantity), BigDecimal::add);
    }
    Map<String, Set<String>> baskets = new HashMap<>();
    nets.forEach(
        (key, net) -> {
          if (net.signum() > 0) {
            baskets.computeIfAbsent(key.get(0), id -> new TreeSet<>()).add(key.get(1));
          }
        });
    return new Returns(lines, List.copyOf(baskets.values()));
  }

  public String csv() {
    return "shop,nr,item,qty\n"
        + String.join("\n", lines.stream().map(line -> String.join(",", line)).toList());
  }

  /** The statements that make a table of the lines. */
  public List<String> sql(String table, String quantityType) {
    List<String> rows =
        lines.stream().map(line -> "('%s', %s, '%s', '%s')".formatted(line.toArray())).toList();
    return List.of(
        "drop table if exists " + table,
        "create table %s (shop varchar(9), nr int, item varchar(9), qty %s)"
            .formatted(table, quantityType),
        "insert into " + table + " values " + String.join(", ", rows));
  }
}
