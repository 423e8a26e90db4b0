package dev.wildset.store;

import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Database;
import dev.wildset.input.Dataset;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.testing.TestDatabase;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Made-up results whose wholeness can be told from any view. */
public final class Results {
  /** No waiting for a server that is down. */
  public static final Map<String, String> IMPATIENT = Map.of("WILDSET_RETRY_SECONDS", "0");

  public static final List<String> ENGINES = List.of("memory", "bitmap", "tidlist");

  private Results() {}

  public static Store open(TestDatabase database, String schema) {
    return Store.open(Database.results(database.url(), IMPATIENT), schema);
  }

  /** Publishes a job with this many facets, keeping one old result. */
  public static void publish(Store store, String job, int facets) {
    try (JobLock lock = store.lock(job)) {
      Run run = lock.begin();
      write(run.result(job), facets);
      run.publish("definition " + facets, "fingerprint " + facets, 1);
    }
  }

  /** Writes as many transactions, items, facets and rows as given, each of one item. */
  public static void write(ResultWriter result, int facets) {
    Dataset data = Dataset.of(IntStream.range(0, facets).mapToObj(i -> List.of("i" + i)).toList());
    result.write(data);
    result.start("memory", facets, 1, List.of(), data.itemNames());
    for (int item = 0; item < facets; item++) {
      ItemSet facet = ItemSet.of(item);
      result.accept(facet, 1, List.of(new Row(facet, ItemSet.EMPTY, List.of())));
    }
    result.finish(List.of(BigInteger.ZERO, BigInteger.valueOf(facets)), null);
  }

  /** Writes facets of 10,000 bytes each, which no database can compress. */
  public static void writeWide(ResultWriter result, int facets) {
    List<String> names = IntStream.range(0, 10).mapToObj(seed -> noise(seed, 1000)).toList();
    result.start("memory", 1, 1, List.of(), names);
    ItemSet all = ItemSet.range(names.size());
    for (int facet = 0; facet < facets; facet++) {
      result.accept(all, 1, List.of(new Row(all, ItemSet.EMPTY, List.of())));
    }
    result.finish(List.of(), null);
  }

  /** A name of random letters. */
  public static String noise(int seed, int length) {
    return new String(new Random(seed).ints(length, 'a', 'z').toArray(), 0, length);
  }

  /** A query for the job's totals and the true sizes of its views, which must all be equal. */
  public static String sizes(String schema, String job) {
    return """
    select facets, cast(itemsets as bigint),
      (select count(*) from %1$s.facets where job = j.job),
      (select count(*) from %1$s.compressed_rows where job = j.job),
      (select count(*) from %1$s.items where job = j.job),
      (select cast(sum(itemsets) as bigint) from %1$s.size_counts where job = j.job)
    from %1$s.jobs j where job = '%2$s'
    """
        .formatted(schema, job);
  }

  /** Rows that meet a condition in any table with run ids, whether or not the store knows it. */
  public static long storedRows(TestDatabase database, String condition) {
    List<String> counts =
        database.lines(
            """
            select '(select count(*) from wildset.' || table_name || ' where %s)'
            from information_schema.columns
            where lower(table_schema) = 'wildset' and lower(column_name) = 'run_id'
              and lower(table_name) like 'stored%%' and lower(table_name) <> 'stored_run'
            """
                .formatted(condition));
    return database.number("select " + String.join(" + ", counts));
  }

  /** What {@link #sizes} gives for a whole result. */
  public static List<List<Object>> whole(long facets) {
    return List.of(List.of(facets, facets, facets, facets, facets, facets));
  }
}
