package dev.wildset.api;

import dev.wildset.core.Budget;
import dev.wildset.query.Comparison;
import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.NamedItemset;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Questions to a job's latest result. They are answered from its rows and its stored transactions,
 * so the source need not exist any more. Each call sees one whole result. An unknown item is in no
 * transaction. Item names come back sorted. Safe for any number of threads.
 */
public final class StoredResult {
  private final Store store;
  private final String job;

  StoredResult(Store store, String job) {
    this.store = store;
    this.job = job;
  }

  /**
   * Selects frequent itemsets by their items and size.
   *
   * @param containing items that a set must have
   * @param excluding items that it must not have
   * @param minSize the fewest items
   * @param maxSize the most items
   */
  public record Filter(List<String> containing, List<String> excluding, int minSize, int maxSize) {
    /** Every frequent itemset, the empty one included. */
    public static final Filter ALL = new Filter(List.of(), List.of(), 0, Integer.MAX_VALUE);

    /**
     * Requires items.
     *
     * @param items they replace any that were required
     * @return a changed copy
     */
    public Filter with(String... items) {
      return new Filter(List.of(items), excluding, minSize, maxSize);
    }

    /**
     * Forbids items.
     *
     * @param items they replace any that were forbidden
     * @return a changed copy
     */
    public Filter without(String... items) {
      return new Filter(containing, List.of(items), minSize, maxSize);
    }

    /**
     * Bounds the size.
     *
     * @param min the fewest items
     * @param max the most items
     * @return a changed copy
     */
    public Filter sized(int min, int max) {
      return new Filter(containing, excluding, min, max);
    }

    private Criteria criteria() {
      return new Criteria(containing, excluding, minSize, maxSize);
    }
  }

  /**
   * A frequent itemset.
   *
   * @param items its names
   * @param count the transactions that hold it; empty for a job made by {@code compress}
   */
  public record Itemset(List<String> items, OptionalInt count) {}

  /**
   * An item that goes with a basket.
   *
   * @param item its name
   * @param count the transactions that hold the basket and the item
   * @param confidence their share of those that hold the basket
   * @param lift the confidence over the item's own support
   */
  public record Recommendation(String item, int count, double confidence, double lift) {}

  /**
   * An item, pair or bundle in two results. Both counts are true ones, frequent or not.
   *
   * @param items its names
   * @param count the transactions of this result that hold it
   * @param support their share of this result's transactions; 0 if there are none
   * @param otherCount the transactions of the other result that hold it
   * @param otherSupport their share of the other result's transactions; 0 if there are none
   * @param growth the support over the other support; empty if that is 0
   * @param pValue of Fisher's two-sided test that the supports differ only by chance
   */
  public record Difference(
      List<String> items,
      int count,
      double support,
      int otherCount,
      double otherSupport,
      OptionalDouble growth,
      double pValue) {}

  /**
   * An item to offer with a basket.
   *
   * @param item its name
   * @param score higher is better; 0 for a common item that only fills the list
   * @param because the item of the basket that counted most; empty if none counted
   */
  public record Suggestion(String item, double score, Optional<String> because) {}

  /**
   * A frequent pair of items.
   *
   * @param item one of them
   * @param other the other
   * @param count the transactions that hold both
   * @param support their share of all transactions
   * @param confidence their share of those that hold {@code item}
   * @param lift the count over what independent items would have
   * @param leverage the support minus what independent items would have
   * @param pValue of Fisher's one-sided test that the items are independent
   */
  public record Pair(
      String item,
      String other,
      int count,
      double support,
      double confidence,
      double lift,
      double leverage,
      double pValue) {}

  /**
   * A frequent itemset that is more common than any split into two parts explains.
   *
   * @param items its names
   * @param count the transactions that hold it
   * @param lift the count over the highest that any split predicts
   * @param pValue the largest of Fisher's one-sided tests of the splits
   */
  public record Bundle(List<String> items, int count, double lift, double pValue) {}

  /**
   * Gives the sets of items that go together, are no flukes and differ from each other.
   *
   * @return up to 100, the best first
   */
  public List<Bundle> bundles() {
    return ask(questions -> questions.bundles(Integer.MAX_VALUE)).stream()
        .map(one -> new Bundle(one.items(), one.count(), one.lift(), one.pValue()))
        .toList();
  }

  /**
   * Gives the frequent pairs with the highest leverage.
   *
   * @param maxRows the most to return
   * @return the best first, each once, in its direction of higher confidence
   */
  public List<Pair> pairs(int maxRows) {
    return ask(questions -> questions.pairs(maxRows)).stream().map(StoredResult::pair).toList();
  }

  /**
   * Gives one item's frequent pairs with the highest leverage.
   *
   * @param item the item
   * @param maxRows the most to return
   * @return the best first
   */
  public List<Pair> pairs(String item, int maxRows) {
    return ask(questions -> questions.pairsOf(item, maxRows)).stream()
        .map(StoredResult::pair)
        .toList();
  }

  /**
   * Finds the best items to offer with any basket, whatever the threshold.
   *
   * @param basket the items chosen so far; unknown ones are ignored
   * @param maxRows the most to return; the commonest items fill what is left
   * @return the best first
   */
  public List<Suggestion> suggest(Collection<String> basket, int maxRows) {
    return ask(questions -> questions.suggest(basket, maxRows)).stream()
        .map(one -> new Suggestion(one.item(), one.score(), Optional.ofNullable(one.because())))
        .toList();
  }

  /**
   * Tells what is missing from the pairs, bundles and suggestions.
   *
   * @return whole sentences on what is missing and why; empty if nothing is
   */
  public Optional<String> findingsNote() {
    return ask(questions -> Optional.ofNullable(questions.result().findingsNote()));
  }

  /**
   * Counts the transactions that hold some items, frequent or not.
   *
   * @param items all must be there
   * @return the number of transactions
   */
  public long supportCount(Collection<String> items) {
    return ask(questions -> questions.supportCount(items));
  }

  /**
   * Tells whether a set reaches the threshold.
   *
   * @param items the set
   * @return whether it is frequent
   */
  public boolean isFrequent(Collection<String> items) {
    return ask(questions -> questions.isFrequent(items));
  }

  /**
   * Counts frequent itemsets without listing them.
   *
   * @param filter which ones
   * @return their exact number
   */
  public BigInteger count(Filter filter) {
    return ask(questions -> questions.count(filter.criteria()));
  }

  /**
   * Lists frequent itemsets. A request for more than ten million is refused before the first.
   *
   * @param filter which ones
   * @param maxRows stops after this many; {@code Long.MAX_VALUE} for all
   * @param sink gets each once
   */
  public void itemsets(Filter filter, long maxRows, Consumer<? super Itemset> sink) {
    long limit = Questions.DEFAULT_LISTING_LIMIT;
    collect(
        (questions, none) ->
            questions.list(filter.criteria(), maxRows, limit, set -> sink.accept(itemset(set))));
  }

  /**
   * Draws frequent itemsets uniformly, with replacement.
   *
   * @param draws how many
   * @param random the random generator; seed it to repeat a sample
   * @return the sets drawn
   */
  public List<List<String>> sample(int draws, Random random) {
    return collect((questions, sink) -> questions.sample(draws, random, sink));
  }

  /**
   * Finds the transactions that hold some items.
   *
   * @param items all must be there
   * @return the source's own ids, or positions from 1 if it has none
   */
  public List<String> transactionsWith(Collection<String> items) {
    return collect((questions, sink) -> questions.transactionsWith(items, sink));
  }

  /**
   * Finds the items that most often go with a basket.
   *
   * @param basket the items chosen so far
   * @param maxRows the most to return
   * @return the best first
   */
  public List<Recommendation> recommend(Collection<String> basket, int maxRows) {
    return ask(questions -> questions.recommend(basket, maxRows)).stream()
        .map(one -> new Recommendation(one.item(), one.count(), one.confidence(), one.lift()))
        .toList();
  }

  /**
   * Gives the names that the option {@code label} found for the items.
   *
   * @return the label of each item that has one
   */
  public Map<String, String> labels() {
    return Map.copyOf(ask(Questions::labels));
  }

  /**
   * Compares this result with that of another job or segment in the same schema.
   *
   * @param otherJob its name
   * @return each item, pair and bundle that is frequent in either, the clearest differences first
   */
  public List<Difference> compare(String otherJob) {
    return differences(Objects.requireNonNull(otherJob));
  }

  /**
   * Compares this result with the one that it replaced, which a job keeps by default.
   *
   * @return each item, pair and bundle that is frequent in either, the clearest differences first
   */
  public List<Difference> compareWithPrevious() {
    return differences(null);
  }

  private List<Difference> differences(@Nullable String otherJob) {
    return Comparison.of(store, job, otherJob, Budget.UNLIMITED).stream()
        .map(
            row ->
                new Difference(
                    row.items(),
                    row.count(),
                    Objects.requireNonNullElse(row.support(), 0.0),
                    row.otherCount(),
                    Objects.requireNonNullElse(row.otherSupport(), 0.0),
                    row.growth() == null ? OptionalDouble.empty() : OptionalDouble.of(row.growth()),
                    row.pValue()))
        .toList();
  }

  private static Pair pair(dev.wildset.query.Pair row) {
    return new Pair(
        row.item(),
        row.other(),
        row.count(),
        row.support(),
        row.confidence(),
        row.lift(),
        row.leverage(),
        row.pValue());
  }

  private static Itemset itemset(NamedItemset set) {
    Integer count = set.count();
    return new Itemset(set.items(), count == null ? OptionalInt.empty() : OptionalInt.of(count));
  }

  private <T> List<T> collect(BiConsumer<Questions, Consumer<T>> question) {
    return ask(
        questions -> {
          List<T> answers = new ArrayList<>();
          question.accept(questions, answers::add);
          return List.copyOf(answers);
        });
  }

  private <T> T ask(Function<Questions, T> question) {
    return Questions.ask(store, job, Budget.UNLIMITED, question);
  }
}
