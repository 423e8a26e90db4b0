package dev.wildset.engine.spark;

import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers the elements of a partition, and makes something of each batch of them. */
interface Batcher<T, R> {
  void add(T element);

  /** About how much memory has been gathered. */
  long bytes();

  /** What the batch comes to. The next one starts empty. */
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

  /** The elements of lists, of which each is made only when it is reached. */
  static <R> Iterator<R> flatten(BooleanSupplier hasNext, Supplier<List<R>> next) {
    return Stream.iterate(0, turn -> hasNext.getAsBoolean(), turn -> turn + 1)
        .flatMap(turn -> next.get().stream())
        .iterator();
  }
}
