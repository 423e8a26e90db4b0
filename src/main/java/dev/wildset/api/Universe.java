package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers a user's elements in the order they first appear, and translates sets both ways. */
final class Universe<T> {
  private final List<T> elements = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();

  private Universe(Collection<? extends Collection<? extends T>> sets) {
    for (Collection<? extends T> set : sets) {
      for (T element : set) {
        if (element == null) {
          throw badInput("A set holds null, which cannot be an element. Leave it out.");
        }
        if (numbers.putIfAbsent(element, elements.size()) == null) {
          elements.add(element);
        }
      }
    }
  }

  static <T> Universe<T> of(Collection<? extends T> elements) {
    return new Universe<>(List.of(elements));
  }

  static <T> Universe<T> unionOf(Collection<? extends Collection<? extends T>> sets) {
    return new Universe<>(sets);
  }

  /** Numbers the elements by descending count, the order in which a search is quickest. */
  static <T> Universe<T> commonestFirst(Collection<? extends Collection<? extends T>> sets) {
    Universe<T> union = unionOf(sets);
    int[] counts = union.encodeAll(sets).itemCounts();
    return of(
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingInt(item -> -counts[item]))
            .map(union::element)
            .toList());
  }

  int size() {
    return elements.size();
  }

  T element(int item) {
    return elements.get(item);
  }

  boolean holdsAll(Collection<?> set) {
    return numbers.keySet().containsAll(set);
  }

  /** Translates a set to item numbers, and refuses an element outside the universe. */
  ItemSet encode(Collection<? extends T> set) {
    if (!holdsAll(set)) {
      List<Object> unknown = new ArrayList<>(set);
      unknown.removeAll(numbers.keySet());
      throw badInput("%s holds %s, which is not in the universe.", set, unknown.get(0));
    }
    return encodeKnown(set);
  }

  /** Translates a set to item numbers, and skips elements outside the universe. */
  ItemSet encodeKnown(Collection<?> set) {
    return ItemSet.of(
        set.stream().mapToInt(one -> numbers.getOrDefault(one, -1)).filter(i -> i >= 0).toArray());
  }

  SetFamily encodeAll(Collection<? extends Collection<? extends T>> sets) {
    return SetFamily.of(size(), sets.stream().map(this::encode).toList());
  }

  /** Returns a view instead of a copy, because a user's test is called with millions of sets. */
  Set<T> decode(ItemSet set) {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return set.size();
      }

      @Override
      public boolean contains(@Nullable Object element) {
        return set.contains(numbers.getOrDefault(element, -1));
      }

      @Override
      public Iterator<T> iterator() {
        return new AbstractList<T>() {
          @Override
          public T get(int index) {
            return elements.get(set.get(index));
          }

          @Override
          public int size() {
            return set.size();
          }
        }.iterator();
      }
    };
  }

  List<Set<T>> decodeAll(Collection<ItemSet> sets) {
    return sets.stream().map(this::decode).toList();
  }
}
