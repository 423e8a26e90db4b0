package dev.wildset.cli.output;

import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.Dataset;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Sets whose items are numbered in the order in which they are shown: whole numbers by value, so
 * that 9 comes before 10, and then the other names.
 */
public record SetsInDisplayOrder(SetFamily sets, List<String> names) {
  private static final Comparator<String> ORDER =
      Comparator.comparingInt(SetsInDisplayOrder::digits).thenComparing(Names.ORDER);

  /** The dataset's transactions, cut down to the items that pass. */
  public static SetsInDisplayOrder of(Dataset data, IntPredicate keep) {
    List<String> all = List.copyOf(data.itemNames());
    List<Integer> kept =
        ItemSet.range(all.size()).filter(keep).stream()
            .boxed()
            .sorted(Comparator.comparing(all::get, ORDER))
            .toList();
    int[] numbers = new int[all.size()];
    for (int place = 0; place < kept.size(); place++) {
      numbers[kept.get(place)] = place + 1;
    }
    return new SetsInDisplayOrder(
        data.transactions().map(kept.size(), item -> numbers[item] - 1),
        kept.stream().map(all::get).toList());
  }

  public List<String> namesOf(ItemSet set) {
    return set.stream().mapToObj(names::get).toList();
  }

  private static int digits(String name) {
    return name.chars().allMatch(c -> c >= '0' && c <= '9') ? name.length() : Integer.MAX_VALUE;
  }
}
