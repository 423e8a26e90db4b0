package dev.wildset.core.stepwise;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Sets that a user says are facets, and the error to throw if one of them is not. */
public record KnownFacets(List<ItemSet> sets, ErrorFactory errors) {
  /** Why a set is not a facet. */
  public enum Flaw {
    NOT_A_FACE,
    CAN_TAKE_ITEM,
    LACKS_ITEM
  }

  /** Builds the error for a set that is not a facet. */
  @FunctionalInterface
  public interface ErrorFactory {
    /** The error for the set at this index. {@code item} is unused for {@code NOT_A_FACE}. */
    RuntimeException create(int index, Flaw flaw, int item);
  }

  /** Itemsets from a file, where {@code place} turns an index into "saved.txt, line 3". */
  public static KnownFacets named(
      List<ItemSet> sets, IntFunction<String> place, List<String> itemNames) {
    return new KnownFacets(
        sets,
        (index, flaw, item) ->
            badInput(
                "%s: %s is not a facet, because %s. Known facets must come from the same data,"
                    + " threshold and item filters.",
                place.apply(index),
                sets.get(index).stream()
                    .mapToObj(itemNames::get)
                    .sorted(Names.ORDER)
                    .collect(Collectors.joining(", ", "{", "}")),
                switch (flaw) {
                  case NOT_A_FACE -> "it is not frequent";
                  case CAN_TAKE_ITEM -> "it is still frequent with " + itemNames.get(item);
                  case LACKS_ITEM -> "it lacks the required item " + itemNames.get(item);
                }));
  }

  /** Checks that every set is a facet, and returns the distinct ones in order, with counts. */
  public Map<ItemSet, Integer> check(Complex complex, Budget budget) {
    return check(new Extender(complex, ItemSet.EMPTY), budget);
  }

  Map<ItemSet, Integer> check(Extender extender, Budget budget) {
    Map<ItemSet, Integer> counts = new LinkedHashMap<>();
    for (int index = 0; index < sets.size(); index++) {
      budget.check();
      ItemSet set = sets.get(index);
      if (!set.containsAll(extender.given)) {
        throw errors.create(index, Flaw.LACKS_ITEM, extender.given.minus(set).get(0));
      }
      int count = extender.complex.count(set);
      if (count == Complex.NOT_A_FACE) {
        throw errors.create(index, Flaw.NOT_A_FACE, 0);
      }
      ItemSet more = extender.addable(set, extender.candidates(set));
      if (!more.isEmpty()) {
        throw errors.create(index, Flaw.CAN_TAKE_ITEM, more.get(0));
      }
      counts.put(set, count);
    }
    return counts;
  }
}
