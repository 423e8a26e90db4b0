package dev.wildset.engine.spark;

import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns the elements of a partition into results, a batch of bounded size at a time. */
interface Batcher<T, R> {
  void add(T element);

  /** About how much memory has been gathered. */
  long bytes();

  /** Returns the results of the current batch, and starts an empty one. */
  List<R> drain();

  /** The results of all batches. Only one batch is in memory at a time. */
  default Iterator<R> over(Iterator<T> elements, long maxBytes) {
    return flatten(
        elements::hasNext,
        () -> {
          do {
            add(elements.next());
          } while (elements.hasNext() && bytes() < maxBytes);
          return drain();
        });
  }

  /** Concatenates the lists that {@code next} gives, and asks for each only when it is needed. */
  static <R> Iterator<R> flatten(BooleanSupplier hasNext, Supplier<List<R>> next) {
    return Stream.iterate(0, turn -> hasNext.getAsBoolean(), turn -> turn + 1)
        .flatMap(turn -> next.get().stream())
        .iterator();
  }
}
