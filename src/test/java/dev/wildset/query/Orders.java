package dev.wildset.query;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Transactions with named items, and the answers that the definitions give for them. */
final class Orders {
  /**
   * Item {@code i} has name {@code i}. Each of them has broken some miner, shell or spreadsheet.
   */
  static final List<String> NAMES =
      List.of(
          "crème",
          "茶",
          "a,b",
          "5\" nail",
          "O'Neil",
          "{x}",
          "*",
          "NULL",
          "007",
          "7",
          "%s\\",
          "$1 ?",
          "=1+1",
          "😀",
          "\uff5e",
          "Z");

  private static final Comparator<String> BY_CODE_POINTS =
      Comparator.comparing(name -> name.codePoints().toArray(), Arrays::compare);

  private final List<ItemSet> sets;
  private final int minCount;
  private final List<NamedItemset> frequent;

  Orders(SetFamily transactions, int minCount) {
    this.minCount = minCount;
    sets = List.copyOf(transactions.asList());
    frequent =
        BruteForce.frequent(transactions, minCount).stream()
            .map(set -> new NamedItemset(names(set), holders(names(set)).size()))
            .toList();
  }

  static List<String> names(ItemSet set) {
    return set.stream().mapToObj(NAMES::get).sorted(BY_CODE_POINTS).toList();
  }

  /** Makes a table of order lines, with a shop for each key. */
  static void insert(TestDatabase database, String table, Map<String, Orders> shops) {
    database.execute("create table " + table + " (shop varchar, id varchar, item varchar)");
    try (Connection connection = database.connect();
        PreparedStatement insert =
            connection.prepareStatement("insert into " + table + " values (?, ?, ?)")) {
      connection.setAutoCommit(false);
      for (Map.Entry<String, Orders> shop : shops.entrySet()) {
        insert.setString(1, shop.getKey());
        for (int t = 0; t < shop.getValue().sets.size(); t++) {
          insert.setString(2, id(t));
          ItemSet set = shop.getValue().sets.get(t);
          for (int at = 0; at < Math.max(1, set.size()); at++) {
            insert.setString(3, set.isEmpty() ? null : NAMES.get(set.get(at)));
            insert.addBatch();
          }
        }
      }
      insert.executeBatch();
      connection.commit();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean isFrequent(Collection<String> items) {
    return holders(items).size() >= minCount;
  }

  List<String> holders(Collection<String> items) {
    if (!NAMES.containsAll(items)) {
      return List.of();
    }
    ItemSet wanted = ItemSet.of(items.stream().mapToInt(NAMES::indexOf).toArray());
    return IntStream.range(0, sets.size())
        .filter(t -> sets.get(t).containsAll(wanted))
        .mapToObj(Orders::id)
        .toList();
  }

  List<NamedItemset> itemsets(Criteria criteria) {
    return frequent.stream()
        .filter(set -> set.items().containsAll(criteria.containing()))
        .filter(set -> criteria.excluding().stream().noneMatch(set.items()::contains))
        .filter(set -> criteria.minSize() <= set.items().size())
        .filter(set -> set.items().size() <= criteria.maxSize())
        .toList();
  }

  List<Recommendation> recommend(List<String> basket, int maxRows) {
    List<Recommendation> all = new ArrayList<>();
    double basketCount = holders(basket).size();
    for (String item : NAMES) {
      List<String> more = new ArrayList<>(basket);
      more.add(item);
      int count = holders(more).size();
      if (count >= minCount && !basket.contains(item)) {
        double lift = (double) count * sets.size() / (basketCount * holders(List.of(item)).size());
        all.add(new Recommendation(item, count, count / basketCount, lift));
      }
    }
    all.sort(
        Comparator.comparingDouble((Recommendation next) -> -next.confidence())
            .thenComparing(Recommendation::item, BY_CODE_POINTS));
    return all.subList(0, Math.min(maxRows, all.size()));
  }

  static String id(int transaction) {
    return "#" + (100_000 + transaction);
  }
}
