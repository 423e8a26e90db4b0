package dev.wildset.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.rows.Sampler;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Database;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.testing.RandomData;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.ExecuteListener;
import org.junit.jupiter.api.Test;

/** A cache of one byte holds only its newest entry. The count of statements shows the evictions. */
class SmallCacheTest {
  private static final long AMPLE = 1 << 24;

  private final AtomicInteger statements = new AtomicInteger();

  @Test
  void columnsThatWereEvictedAreFetchedAgain() {
    read(
        (sql, result) -> {
          StoredItems items = new StoredItems(sql, result);
          for (long bytes : new long[] {AMPLE, 1}) {
            StoredColumns columns = new StoredColumns(sql, result.runId(), 16_500, bytes);
            statements.set(0);
            for (NamedItemset set : Jobs.LARGE.itemsets(Criteria.ALL)) {
              ItemSet ids = items.ids(set.items());
              assertThat(columns.count(ids)).isEqualTo(set.count());
              assertThat(columns.holders(ids).stream().mapToObj(Orders::id).toList())
                  .isEqualTo(Jobs.LARGE.holders(set.items()));
            }
            assertThat(statements.get() > 2 * items.size()).isEqualTo(bytes == 1);
          }
        });
  }

  @Test
  void rowsThatWereEvictedAreFetchedAgain() {
    read(
        (sql, result) -> {
          StoredItems items = new StoredItems(sql, result);
          StoredRows rows = new StoredRows(sql, result, items, Budget.UNLIMITED);
          List<ItemSet> cached = draws(rows.sampler(AMPLE));
          int statementsWithRoom = statements.getAndSet(0);

          assertThat(draws(rows.sampler(1))).isEqualTo(cached);
          assertThat(statements.get()).isGreaterThan(2 * statementsWithRoom);
          assertThat(cached).allMatch(set -> Jobs.LARGE.isFrequent(items.names(set)));
        });
  }

  private static List<ItemSet> draws(Sampler sampler) {
    Random random = RandomData.seeded(3);
    return Stream.generate(() -> sampler.draw(random)).limit(200).toList();
  }

  private void read(BiConsumer<DSLContext, JobResult> test) {
    ExecuteListener counter = ExecuteListener.onExecuteStart(call -> statements.incrementAndGet());
    try (Store store = Store.open(Database.results(Jobs.h2().url(), Map.of()), Jobs.SCHEMA)) {
      store.read(
          "large",
          (sql, result) -> {
            test.accept(sql.configuration().deriveAppending(counter).dsl(), result);
            return result;
          });
    }
  }
}
