package dev.wildset.db;

/** Receives the rows of a query as text, without a string being made of each value. */
@FunctionalInterface
public interface TextRowSink {
  /**
   * Takes a row whose value {@code i} runs from {@code bounds[i]} to {@code bounds[i + 1]}. A NULL
   * is empty. Both arrays are overwritten by the next row.
   */
  void accept(char[] chars, int[] bounds);
}
