package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;
import static dev.wildset.store.generated.Tables.PAIRS;
import static org.jooq.impl.DSL.noCondition;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedBundle;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.layout.StoredLayout;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.Records;
import org.jooq.ResultQuery;
import org.jspecify.annotations.Nullable;

/**
 * The questions that one stored result can answer. Items are given by name, in any order and with
 * repeats, and in any case and spacing if the job was mined with {@code --fold}. An unknown item is
 * in no transaction. Use it on one thread, and only while its snapshot is open.
 */
public final class Questions {
  /** The most itemsets that are listed unless the user allows more. */
  public static final long DEFAULT_LISTING_LIMIT = 10_000_000;

  /** The most itemsets in a sample, and in a listing that a PostgreSQL function makes. */
  private static final long SQL_FUNCTION_LIMIT = 1_000_000;

  private static final int FETCH_SIZE = 1000;

  private final DSLContext sql;
  private final JobResult result;
  private final Budget budget;
  private final Answers answers;
  private final ItemNames names;

  /** Asks a result that the caller has already opened with {@code Store.read}. */
  public Questions(Store store, DSLContext sql, JobResult result, Budget budget) {
    this.sql = sql;
    this.result = result;
    this.budget = budget;
    names = new ItemNames(sql, result);
    answers =
        store.hasFunctions()
            ? new FunctionAnswers(sql, store.schema(), result.job(), budget)
            : new TableAnswers(sql, result, budget);
  }

  /** Asks the job's current result. All answers are about that one, even if it is replaced. */
  public static <T> T ask(Store store, String job, Budget budget, Function<Questions, T> question) {
    return store.read(
        job, (sql, result) -> question.apply(new Questions(store, sql, result, budget)));
  }

  /** The result that is being asked. */
  public JobResult result() {
    return result;
  }

  /** The number of transactions that hold all the items, frequent or not. */
  public long supportCount(Collection<String> items) {
    requireTransactions();
    return answers.supportCount(names.resolve(items));
  }

  /** Whether the items reach the threshold together, or lie inside one of the given facets. */
  public boolean isFrequent(Collection<String> items) {
    List<String> set = names.resolve(items);
    Integer minCount = result.minCount();
    return minCount == null
        ? count(new Criteria(set, List.of(), 0, Integer.MAX_VALUE)).signum() > 0
        : set.size() <= result.maxSize() && answers.supportCount(set) >= minCount;
  }

  /** The number of the result's itemsets that match, found without listing them. */
  public BigInteger count(Criteria criteria) {
    return answers.count(names.resolve(criteria));
  }

  /**
   * Lists the itemsets that match, or the first {@code maxRows} of them, always in the same order.
   * If that would be more than {@code limit}, it refuses before the first.
   */
  public void list(Criteria criteria, long maxRows, long limit, Consumer<NamedItemset> sink) {
    requireNotNegative(maxRows, "number of rows");
    requireNotNegative(limit, "limit");
    // The SQL function buffers its whole answer, so Java lists if the user may read the tables.
    boolean streams = StoredLayout.isReadable(sql);
    long allowed = streams ? limit : Math.min(limit, SQL_FUNCTION_LIMIT);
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
      lister.list(names.resolve(criteria), wanted.longValueExact(), sink);
    }
  }

  /** Draws itemsets, each with the same chance and with replacement; none if there are none. */
  public void sample(long draws, Random random, Consumer<List<String>> sink) {
    requireNotNegative(draws, "number of itemsets to draw");
    if (draws > SQL_FUNCTION_LIMIT) {
      throw limit(
          "A sample may have %d itemsets, not %d. Draw fewer at a time.",
          SQL_FUNCTION_LIMIT, draws);
    }
    if (result.itemsets().signum() > 0) {
      answers.sample(draws, random, sink);
    }
  }

  /** Lists the transactions that hold all the items, by source id or else by position from 1. */
  public void transactionsWith(Collection<String> items, Consumer<String> sink) {
    requireTransactions();
    answers.transactionsWith(names.resolve(items), sink);
  }

  /** The items that are frequent together with the whole basket, by confidence and then name. */
  public List<Recommendation> recommend(Collection<String> basket, int maxRows) {
    requireTransactions();
    requireNotNegative(maxRows, "number of rows");
    List<String> set = names.resolve(basket);
    return maxRows == 0 || set.size() >= result.maxSize()
        ? List.of()
        : answers.recommend(set, maxRows);
  }

  /** The best items to offer with any basket. The commonest items fill what is left. */
  public List<Suggestion> suggest(Collection<String> basket, int maxRows) {
    requireTransactions();
    requireNotNegative(maxRows, "number of rows");
    return answers.suggest(names.resolve(basket), maxRows);
  }

  /** The label of each item that has one. */
  public Map<String, String> labels() {
    return Catalog.labels(sql, result.job());
  }

  /** The bundles, the best first. */
  public List<NamedBundle> bundles(int maxRows) {
    requireTransactions();
    requireNotNegative(maxRows, "number of rows");
    return NamedBundle.of(sql, result.job()).stream().limit(maxRows).toList();
  }

  /** The frequent pairs with the highest leverage, each in its direction of higher confidence. */
  public List<Pair> pairs(int maxRows) {
    Set<Set<String>> seen = new HashSet<>();
    return bestPairs(noCondition(), maxRows, 2).stream()
        .filter(pair -> seen.add(Set.of(pair.item(), pair.other())))
        .limit(maxRows)
        .toList();
  }

  /** The item's frequent pairs with the highest leverage. */
  public List<Pair> pairsOf(String item, int maxRows) {
    return bestPairs(PAIRS.ITEM.in(names.resolve(List.of(item))), maxRows, 1);
  }

  private List<Pair> bestPairs(Condition which, int maxPairs, long rowsPerPair) {
    requireTransactions();
    requireNotNegative(maxPairs, "number of rows");
    return sql.select(
            PAIRS.ITEM,
            PAIRS.OTHER,
            PAIRS.COUNT,
            PAIRS.SUPPORT,
            PAIRS.CONFIDENCE,
            PAIRS.LIFT,
            PAIRS.LEVERAGE,
            PAIRS.P_VALUE)
        .from(PAIRS)
        .where(PAIRS.JOB.eq(result.job()), which)
        .orderBy(PAIRS.LEVERAGE.desc(), PAIRS.CONFIDENCE.desc(), PAIRS.ITEM, PAIRS.OTHER)
        .limit(maxPairs * rowsPerPair)
        .fetch(Records.mapping(Pair::new));
  }

  /** Gives the sink each of the job's rows in a view, as an array of column values. */
  public void read(View view, Consumer<@Nullable Object[]> sink) {
    forEachRow(view.query(sql, result.job()), budget, row -> sink.accept(row.intoArray()));
  }

  static void forEachRow(ResultQuery<Record> query, Budget budget, Consumer<Record> sink) {
    try (Cursor<Record> rows = query.fetchSize(FETCH_SIZE).fetchLazy()) {
      for (Record row : rows) {
        budget.check();
        sink.accept(row);
      }
    }
  }

  /** Whether the name of some item, frequent or not, passes the test. */
  public boolean hasItem(Predicate<String> test) {
    try (Stream<String> all = names.all()) {
      return all.anyMatch(test);
    }
  }

  /** For each name that the job does not know, a sentence that says so and suggests another. */
  public List<String> unknownItemWarnings(Collection<String> items) {
    return names.warnings(items);
  }

  /** The job's items that these names stand for, sorted: folded, if the job folded its items. */
  public List<String> itemsNamed(Collection<String> items) {
    return names.resolve(items);
  }

  /** The names in order, without repeats and without the empty string, which is never an item. */
  public static List<String> sortedNames(Collection<String> names) {
    return names.stream().filter(name -> !name.isEmpty()).distinct().sorted(Names.ORDER).toList();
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
