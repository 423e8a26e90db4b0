package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;
import static dev.wildset.store.generated.Tables.ITEMS;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.layout.StoredLayout;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.Record1;
import org.jspecify.annotations.Nullable;

/**
 * What can be asked of one result. Items are given by name, in any order and with repeats. An
 * unknown item is in no transaction. For one thread, and only while its snapshot is open.
 */
public final class Questions {
  /** The most itemsets that are listed unless the user allows more. */
  public static final long LIMIT = 10_000_000;

  /** The most itemsets in a sample, and in a listing that a PostgreSQL function makes. */
  static final long LIMIT_OF_FUNCTIONS = 1_000_000;

  static final int FETCH_SIZE = 1000;

  private final DSLContext sql;
  private final JobResult result;
  private final Budget budget;
  private final Answers answers;

  private Questions(DSLContext sql, JobResult result, Budget budget, Answers answers) {
    this.sql = sql;
    this.result = result;
    this.budget = budget;
    this.answers = answers;
  }

  /** Asks the job's current result. All answers are about that one, even if it is replaced. */
  public static <T> T ask(Store store, String job, Budget budget, Function<Questions, T> asker) {
    return store.read(job, (sql, result) -> asker.apply(of(store, sql, result, budget)));
  }

  /** For a caller that is inside {@code Store.read} already. */
  public static Questions of(Store store, DSLContext sql, JobResult result, Budget budget) {
    return new Questions(
        sql,
        result,
        budget,
        store.hasFunctions()
            ? new FunctionAnswers(sql, store.schema(), result.job(), budget)
            : new TableAnswers(sql, result, budget));
  }

  /** The result that is being asked. */
  public JobResult result() {
    return result;
  }

  /** The number of transactions that hold all the items, frequent or not. */
  public long supportCount(Collection<String> items) {
    requireTransactions();
    return answers.supportCount(asSet(items));
  }

  /** Whether the items reach the threshold together, or lie inside one of the given facets. */
  public boolean isFrequent(Collection<String> items) {
    List<String> set = asSet(items);
    Integer minCount = result.minCount();
    return minCount == null
        ? count(new Criteria(set, List.of(), 0, Integer.MAX_VALUE)).signum() > 0
        : answers.supportCount(set) >= minCount;
  }

  /** The number of the result's itemsets that match, found without listing them. */
  public BigInteger count(Criteria criteria) {
    return answers.count(criteria);
  }

  /**
   * Lists the itemsets that match, or the first {@code maxRows} of them, always in the same order.
   * If that would be more than {@code limit}, it refuses before the first.
   */
  public void list(Criteria criteria, long maxRows, long limit, Consumer<NamedItemset> sink) {
    requireNotNegative(maxRows, "number of rows");
    requireNotNegative(limit, "limit");
    // The function builds its whole answer before the first row. Java streams, where it may.
    boolean streams = StoredLayout.isReadable(sql);
    long allowed = streams ? limit : Math.min(limit, LIMIT_OF_FUNCTIONS);
    BigInteger wanted = result.itemsets().min(BigInteger.valueOf(maxRows));
    if (wanted.compareTo(BigInteger.valueOf(allowed)) > 0) {
      BigInteger matching = count(criteria);
      wanted = wanted.min(matching);
      if (wanted.compareTo(BigInteger.valueOf(allowed)) > 0) {
        throw limit(
            "%s itemsets of job \"%s\" match, and the limit for a listing is %d. Narrow it with"
                + " --containing, --excluding, --min-size or --max-size, or take some with"
                + " --max-rows.%s",
            matching, result.job(), allowed, allowed == limit ? " --max-results raises it." : "");
      }
    }
    if (wanted.signum() > 0) {
      Answers lister = streams ? new TableAnswers(sql, result, budget) : answers;
      lister.list(criteria, wanted.longValueExact(), sink);
    }
  }

  /** Draws itemsets, each with the same chance and with replacement; none if there are none. */
  public void sample(long draws, Random random, Consumer<List<String>> sink) {
    requireNotNegative(draws, "number of itemsets to draw");
    if (draws > LIMIT_OF_FUNCTIONS) {
      throw limit(
          "A sample may have %d itemsets, not %d. Draw fewer at a time.",
          LIMIT_OF_FUNCTIONS, draws);
    }
    if (result.itemsets().signum() > 0) {
      answers.sample(draws, random, sink);
    }
  }

  /** The source's ids of the transactions that hold all the items; from 1 up if it has none. */
  public void transactionsWith(Collection<String> items, Consumer<String> sink) {
    requireTransactions();
    answers.transactionsWith(asSet(items), sink);
  }

  /** The items that are frequent together with the whole basket, by confidence and then name. */
  public List<Recommendation> recommend(Collection<String> basket, int maxRows) {
    requireTransactions();
    requireNotNegative(maxRows, "number of rows");
    return maxRows == 0 ? List.of() : answers.recommend(asSet(basket), maxRows);
  }

  /** Passes on the job's rows of a view, as the values of its columns. */
  public void read(View view, Consumer<@Nullable Object[]> sink) {
    try (Cursor<Record> rows = view.query(sql, result.job()).fetchSize(FETCH_SIZE).fetchLazy()) {
      for (Record row : rows) {
        budget.check();
        sink.accept(row.intoArray());
      }
    }
  }

  /** Whether the name of some item, frequent or not, passes the test. */
  public boolean hasItem(Predicate<String> test) {
    try (Stream<String> names = itemNames()) {
      return names.anyMatch(test);
    }
  }

  /** For each name that the job does not know, a sentence that says so and suggests another. */
  public List<String> doubts(Collection<String> items) {
    Set<String> known =
        sql.select(ITEMS.ITEM)
            .from(ITEMS)
            .where(ITEMS.JOB.eq(result.job()), ITEMS.ITEM.in(asSet(items)))
            .fetchSet(ITEMS.ITEM);
    return items.stream()
        .distinct()
        .filter(item -> !known.contains(item))
        .map(this::doubt)
        .toList();
  }

  /** The names in order, without repeats and without the empty string, which is never an item. */
  public static List<String> asSet(Collection<String> names) {
    return names.stream().filter(name -> !name.isEmpty()).distinct().sorted(Names.ORDER).toList();
  }

  @SuppressWarnings("StreamToIterable") // The names may be millions, and are gone through once.
  private String doubt(String item) {
    if (item.isEmpty()) {
      return "An empty name is not an item, and is ignored.";
    }
    try (Stream<String> names = itemNames()) {
      return "Job \"%s\" has no item \"%s\".".formatted(result.job(), item)
          + Names.closest(item, names::iterator)
              .map(" Did you mean \"%s\"?"::formatted)
              .orElse(item.contains(",") ? " Give each item as an argument of its own." : "");
    }
  }

  /** The commonest come first, and so win a tie between suggestions. */
  private Stream<String> itemNames() {
    return sql.select(ITEMS.ITEM)
        .from(ITEMS)
        .where(ITEMS.JOB.eq(result.job()))
        .orderBy(ITEMS.COUNT.desc(), ITEMS.ITEM)
        .fetchSize(FETCH_SIZE)
        .fetchStream()
        .map(Record1::value1);
  }

  private void requireTransactions() {
    if (result.transactions() == null) {
      throw badInput(
          "Job \"%s\" was compressed from given facets, so it has no transactions. Its itemsets can"
              + " be counted, listed and sampled.",
          result.job());
    }
  }

  private static void requireNotNegative(long value, String what) {
    if (value < 0) {
      throw badInput("The %s must be 0 or more, not %d.", what, value);
    }
  }
}
