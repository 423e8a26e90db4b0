package dev.wildset.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The definitions, followed to the letter: the oracle for every fast algorithm. Of the main source
 * it uses only the containers, and {@code ItemSetTest} checks {@link ItemSet} against the JDK.
 */
public final class BruteForce {
  private BruteForce() {}

  public static List<ItemSet> subsets(ItemSet set) {
    List<ItemSet> subsets = new ArrayList<>(List.of(ItemSet.EMPTY));
    for (int item : set.toArray()) {
      subsets.addAll(subsets.stream().map(subset -> subset.with(item)).toList());
    }
    return subsets;
  }

  public static int count(SetFamily transactions, ItemSet set) {
    return (int) transactions.asList().stream().filter(t -> t.containsAll(set)).count();
  }

  /** All sets that pass a hereditary test. */
  public static Set<ItemSet> faces(int universe, Predicate<ItemSet> isFace) {
    List<ItemSet> faces = new ArrayList<>();
    if (isFace.test(ItemSet.EMPTY)) {
      faces.add(ItemSet.EMPTY);
    }
    for (int item : ItemSet.range(universe).toArray()) {
      faces.addAll(faces.stream().map(face -> face.with(item)).filter(isFace).toList());
    }
    return new TreeSet<>(faces);
  }

  public static Set<ItemSet> frequent(SetFamily transactions, int minCount) {
    List<ItemSet> all = List.copyOf(transactions.asList());
    return faces(
        transactions.universe(),
        set -> all.stream().filter(t -> t.containsAll(set)).count() >= minCount);
  }

  public static Set<ItemSet> maximal(Collection<ItemSet> sets) {
    List<ItemSet> longestFirst = new ArrayList<>(sets);
    longestFirst.sort((a, b) -> b.size() - a.size());
    Set<ItemSet> maximal = new TreeSet<>();
    for (ItemSet set : longestFirst) {
      if (maximal.stream().noneMatch(longer -> longer.containsAll(set))) {
        maximal.add(set);
      }
    }
    return maximal;
  }

  /** The minimal sets that pass a test which every superset of such a set passes too. */
  public static List<ItemSet> minimal(int universe, Predicate<ItemSet> passes) {
    return subsets(ItemSet.range(universe)).stream()
        .filter(set -> passes.test(set) && set.stream().mapToObj(set::without).noneMatch(passes))
        .toList();
  }

  /** The sets in the rows; fails if one is in two of them. */
  public static Set<ItemSet> expand(Collection<Row> rows) {
    List<ItemSet> sets = new ArrayList<>();
    for (Row row : rows) {
      List<List<Integer>> groups = row.groups().stream().map(BruteForce::items).toList();
      for (List<Integer> set : expand(items(row.required()), items(row.optional()), groups)) {
        sets.add(ItemSet.of(set.stream().mapToInt(item -> item).toArray()));
      }
    }
    Set<ItemSet> distinct = new TreeSet<>(sets);
    assertThat(sets.size()).as("sets in rows that must be disjoint").isEqualTo(distinct.size());
    return distinct;
  }

  /** The sets of one row: the required items, any optional ones, and one or more of each group. */
  public static <T> List<List<T>> expand(
      Collection<T> required, Collection<T> optional, List<? extends Collection<T>> groups) {
    List<T> all = new ArrayList<>(required);
    all.addAll(optional);
    groups.forEach(all::addAll);
    assertThat(new HashSet<>(all).size()).as("distinct items in %s", all).isEqualTo(all.size());
    List<List<T>> sets = new ArrayList<>(List.of(List.copyOf(required)));
    for (T item : all.subList(required.size(), all.size())) {
      sets.addAll(
          sets.stream().map(set -> Stream.concat(set.stream(), Stream.of(item)).toList()).toList());
    }
    sets.removeIf(set -> groups.stream().anyMatch(group -> Collections.disjoint(set, group)));
    return sets;
  }

  private static List<Integer> items(ItemSet set) {
    return set.stream().boxed().toList();
  }

  /** Whether the set has the scope's items, and is within its size. */
  public static boolean isIn(Scope scope, ItemSet set) {
    return set.containsAll(scope.containing()) && set.size() <= scope.maxSize();
  }
}
