package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.complexes.ClosureOperator;
import dev.wildset.core.complexes.Implications;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A closure operator, which maps a set to all that it implies, and its minimal keys: the sets in
 * which no element is implied by the others. Immutable.
 *
 * @param <T> the type of the elements
 */
public final class Closure<T> {
  private final Universe<T> universe;
  private final ClosureOperator operator;
  private final Predicate<ItemSet> isWanted;

  private Closure(Universe<T> universe, ClosureOperator operator, Predicate<ItemSet> isWanted) {
    this.universe = universe;
    this.operator = operator;
    this.isWanted = isWanted;
  }

  /**
   * A rule that the premise implies the conclusion, as in a functional dependency.
   *
   * @param <T> the type of the elements
   * @param premise may be empty
   * @param conclusion what it implies
   */
  public record Implication<T>(Set<T> premise, Set<T> conclusion) {}

  /**
   * Wraps an operator of your own.
   *
   * @param <T> the type of the elements
   * @param universe the elements
   * @param operator must be extensive, monotone and idempotent
   * @return the operator
   */
  public static <T> Closure<T> of(
      Collection<? extends T> universe,
      Function<? super Set<T>, ? extends Collection<? extends T>> operator) {
    Universe<T> elements = Universe.of(universe);
    return new Closure<>(
        elements, set -> elements.encode(operator.apply(elements.decode(set))), set -> true);
  }

  /**
   * Closes a set under some implications.
   *
   * @param <T> the type of the elements
   * @param universe the elements, with any that no implication names
   * @param implications they are applied until none adds anything
   * @return the operator
   */
  public static <T> Closure<T> ofImplications(
      Collection<? extends T> universe, List<Implication<T>> implications) {
    Universe<T> elements = Universe.of(universe);
    ClosureOperator operator =
        new Implications(
            elements.encodeAll(implications.stream().map(Implication::premise).toList()),
            elements.encodeAll(implications.stream().map(Implication::conclusion).toList()));
    return new Closure<>(elements, operator, set -> true);
  }

  /**
   * Closes a set to the items that are in all transactions that hold it, or to every item if no
   * transaction does.
   *
   * @param <T> the type of the items
   * @param transactions a repeated item counts once
   * @param minCount {@link #minimalKeys} leaves out keys in fewer transactions; 0 for none
   * @return the operator
   */
  public static <T> Closure<T> ofTransactions(
      Collection<? extends Collection<? extends T>> transactions, int minCount) {
    if (minCount < 0) {
      throw badInput("minCount must be 0 or more, not %d.", minCount);
    }
    Universe<T> items = Universe.commonestFirst(transactions);
    VerticalLayout layout = new VerticalLayout(items.encodeAll(transactions));
    return new Closure<>(items, ClosureOperator.of(layout), set -> layout.count(set) >= minCount);
  }

  /**
   * Closes a set.
   *
   * @param set elements of the universe
   * @return the set and all that it implies
   */
  public Set<T> close(Collection<? extends T> set) {
    return universe.decode(operator.close(universe.encode(set)));
  }

  /**
   * Prepares the search for the minimal keys of all closed sets, which form a complex.
   *
   * @return a search whose {@link Search#faces} are the minimal keys
   */
  public Search<T> minimalKeys() {
    return new Search<>(universe, set -> isWanted.test(set) && operator.isMinimalKey(set));
  }
}
