package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Sampler;
import dev.wildset.core.rows.Selection;
import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators.AbstractSpliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * All sets that pass a hereditary test, such as the frequent itemsets, held in memory as facets and
 * wildcard rows. They can be counted and sampled exactly without being listed. The empty set is one
 * of them, unless there is none at all. Immutable.
 *
 * @param <T> the type of the elements
 */
public final class Faces<T> {
  private final Universe<T> universe;
  private final CollectingSink found;
  private final List<BigInteger> countsBySize;

  Faces(Universe<T> universe, CollectingSink found) {
    this.universe = universe;
    this.found = found;
    countsBySize = List.copyOf(found.totals.sizeCounts());
  }

  /**
   * A 012e-row: all sets that have every required element, any of the optional ones, at least one
   * of each group, and nothing else.
   *
   * @param <T> the type of the elements
   * @param required the elements that each set has: the 1s
   * @param optional the elements that a set may have: the 2s
   * @param groups the groups that each set meets: the es
   * @param count the number of sets in the row
   */
  public record WildcardRow<T>(
      Set<T> required, Set<T> optional, List<Set<T>> groups, BigInteger count) {}

  /**
   * Gives the maximal sets.
   *
   * @return the facets, in the order they were found
   */
  public List<Set<T>> facets() {
    return universe.decodeAll(found.facets);
  }

  /**
   * Gives the number of transactions that hold each facet.
   *
   * @return the counts in the order of the facets; empty unless these are frequent itemsets
   */
  public Map<Set<T>, Integer> facetCounts() {
    Map<Set<T>, Integer> counts = new LinkedHashMap<>();
    for (int facet = 0; facet < found.facets.size(); facet++) {
      if (found.counts.get(facet) != FacetSink.NO_COUNT) {
        counts.put(universe.decode(found.facets.get(facet)), found.counts.get(facet));
      }
    }
    return Collections.unmodifiableMap(counts);
  }

  /**
   * Gives the compressed form.
   *
   * @return disjoint rows that together hold every set
   */
  public List<WildcardRow<T>> rows() {
    return found.rows.stream().map(this::decode).toList();
  }

  /**
   * Tells whether a set is one of these.
   *
   * @param set any elements
   * @return whether a row holds it
   */
  public boolean contains(Collection<? extends T> set) {
    ItemSet items = universe.encodeKnown(set);
    return universe.holdsAll(set) && found.rows.stream().anyMatch(row -> row.contains(items));
  }

  /**
   * Counts the sets.
   *
   * @return their number
   */
  public BigInteger count() {
    return countsBySize.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /**
   * Counts some of the sets.
   *
   * @param containing elements that a set must have
   * @param excluding elements that it must not have
   * @return the number of such sets
   */
  public BigInteger count(Collection<? extends T> containing, Collection<? extends T> excluding) {
    if (!universe.holdsAll(containing)) {
      return BigInteger.ZERO;
    }
    Selection selection =
        new Selection(
            universe.encode(containing), universe.encodeKnown(excluding), 0, Integer.MAX_VALUE);
    return selection.count(found.rows);
  }

  /**
   * Counts the sets of each size.
   *
   * @return at index k, the number of sets with k elements, up to the largest
   */
  public List<BigInteger> countsBySize() {
    return countsBySize;
  }

  /**
   * Lists the sets, row by row. They are made as the stream is read, so it may be of any length.
   *
   * @return each set once
   */
  public Stream<Set<T>> stream() {
    // Stream.flatMap would list a whole row before an iterator gets its first set.
    Iterator<Row> rows = found.rows.iterator();
    return StreamSupport.stream(
        new AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private Iterator<ItemSet> sets = Collections.emptyIterator();

          @Override
          public boolean tryAdvance(Consumer<? super Set<T>> action) {
            if (!sets.hasNext() && rows.hasNext()) {
              sets = Selection.ALL.list(rows.next());
            }
            boolean hasNext = sets.hasNext();
            if (hasNext) {
              action.accept(universe.decode(sets.next()));
            }
            return hasNext;
          }
        },
        false);
  }

  /**
   * Draws sets uniformly, with replacement.
   *
   * @param draws how many
   * @param random the random generator; seed it to repeat a sample
   * @return the sets drawn; none if there is no set at all
   */
  public List<Set<T>> sample(int draws, Random random) {
    if (draws < 0) {
      throw badInput("A sample has 0 or more sets, not %d.", draws);
    }
    if (found.rows.isEmpty()) {
      return List.of();
    }
    Sampler sampler = Sampler.of(found.rows);
    return Stream.generate(() -> universe.decode(sampler.draw(random))).limit(draws).toList();
  }

  @Override
  public String toString() {
    return "%s sets in %s rows of %s facets"
        .formatted(count(), found.rows.size(), found.facets.size());
  }

  private WildcardRow<T> decode(Row row) {
    return new WildcardRow<>(
        universe.decode(row.required()),
        universe.decode(row.optional()),
        universe.decodeAll(row.groups()),
        row.itemsets());
  }
}
