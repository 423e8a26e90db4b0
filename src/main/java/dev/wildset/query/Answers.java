package dev.wildset.query;

import dev.wildset.store.catalog.NamedItemset;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Computes the answers for {@link Questions}. That class has already checked the arguments: names
 * are sorted and distinct, numbers are within the limits, and transactions are asked for only if
 * there are any.
 */
interface Answers {
  long supportCount(List<String> items);

  BigInteger count(Criteria criteria);

  /** Lists the first {@code maxRows} matching itemsets, or all if there are fewer. */
  void list(Criteria criteria, long maxRows, Consumer<NamedItemset> sink);

  void sample(long draws, Random random, Consumer<List<String>> sink);

  void transactionsWith(List<String> items, Consumer<String> sink);

  List<Recommendation> recommend(List<String> basket, int maxRows);

  List<Suggestion> suggest(List<String> basket, int maxRows);
}
