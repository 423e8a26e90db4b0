package dev.wildset.query;

import dev.wildset.core.Budget;
import dev.wildset.store.catalog.NamedItemset;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jooq.DSLContext;
import org.jooq.Record;

/** Answers by calling the PostgreSQL functions, so the stored result stays on the server. */
record FunctionAnswers(DSLContext sql, String schema, String job, Budget budget)
    implements Answers {

  @Override
  public long supportCount(List<String> items) {
    return sql.fetchSingle(selectFrom("support_count(?, ?)"), job, array(items)).get(0, long.class);
  }

  @Override
  public BigInteger count(Criteria criteria) {
    return sql.fetchSingle(
            selectFrom("count_itemsets(?, ?, ?, min_size => ?, max_size => ?)"),
            job,
            array(criteria.containing()),
            array(criteria.excluding()),
            criteria.minSize(),
            criteria.maxSize())
        .get(0, BigInteger.class);
  }

  @Override
  public void list(Criteria criteria, long maxRows, Consumer<NamedItemset> sink) {
    stream(
        row -> sink.accept(new NamedItemset(items(row), row.get("count", Integer.class))),
        "itemsets(?, ?, ?, ?, ?, ?)",
        job,
        array(criteria.containing()),
        array(criteria.excluding()),
        criteria.minSize(),
        criteria.maxSize(),
        maxRows);
  }

  /**
   * A seed outlives its transaction. It is replaced afterwards, or the next user of a pooled
   * session would get numbers from {@code random()} that can be foretold.
   */
  @Override
  public void sample(long draws, Random random, Consumer<List<String>> sink) {
    sql.execute("savepoint unseeded");
    try {
      sql.fetch("select setseed(?)::text", random.nextDouble());
      stream(row -> sink.accept(items(row)), "sample_itemsets(?, ?)", job, draws);
    } finally {
      sql.execute("rollback to savepoint unseeded");
      sql.fetch("select setseed(?)::text", new SecureRandom().nextDouble());
    }
  }

  @Override
  public void transactionsWith(List<String> items, Consumer<String> sink) {
    stream(
        row -> sink.accept(row.get(0, String.class)), "transactions_with(?, ?)", job, array(items));
  }

  @Override
  public List<Recommendation> recommend(List<String> basket, int maxRows) {
    return sql.fetch(selectFrom("recommend(?, ?, ?)"), job, array(basket), maxRows)
        .into(Recommendation.class);
  }

  @Override
  public List<Suggestion> suggest(List<String> basket, int maxRows) {
    return sql.fetch(selectFrom("suggest(?, ?, ?)"), job, array(basket), maxRows)
        .into(Suggestion.class);
  }

  private void stream(Consumer<Record> sink, String call, Object... values) {
    Questions.forEachRow(sql.resultQuery(selectFrom(call), values), budget, sink);
  }

  private String selectFrom(String call) {
    return "select * from " + schema + "." + call;
  }

  private static List<String> items(Record row) {
    return List.of(row.get("items", String[].class));
  }

  private static String[] array(List<String> names) {
    return names.toArray(String[]::new);
  }
}
