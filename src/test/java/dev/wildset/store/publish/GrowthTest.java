package dev.wildset.store.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.store.Results;
import dev.wildset.store.Store;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrowthTest {
  @Test
  void postgresDoesNotKeepGrowingOverFiftyRuns() {
    TestDatabase database = TestDatabase.postgres();
    String size =
        "select sum(pg_total_relation_size(oid)) from pg_class where relnamespace ="
            + " 'wildset'::regnamespace and relkind = 'r'";
    assertLevelsOff(database, () -> database.number(size));
  }

  @Test
  void h2FileDoesNotKeepGrowingOverFiftyRuns(@TempDir Path folder) {
    assertLevelsOff(
        new TestDatabase("jdbc:h2:" + folder.resolve("x")),
        folder.resolve("x.mv.db").toFile()::length);
  }

  @Test
  void h2FileShrinksWhenAnUnchangedRefreshRemovesWhatAFailedRunLeft(@TempDir Path folder) {
    TestDatabase database = new TestDatabase("jdbc:h2:" + folder.resolve("x"));
    LongSupplier size = folder.resolve("x.mv.db").toFile()::length;
    try (Store store = Results.open(database, "wildset");
        JobLock lock = store.lock("large")) {
      Results.publish(store, "job", 3);
      Run run = lock.begin();
      Results.writeWide(run.result("large"), 300);
      run.publish("definition", null, 0);
    }
    database.execute(
        "update wildset.stored_run set status = 'failed', age = null where job = 'large'");
    assertThat(size.getAsLong()).isGreaterThan(3_000_000);
    try (Store store = Results.open(database, "wildset");
        JobLock lock = store.lock("job")) {
      lock.confirm("definition 3");
    }
    long after = size.getAsLong();
    assertThat(Results.storedRows(database, "run_id not in (select run_id from wildset.jobs)"))
        .isZero();
    assertThat(after).isLessThan(500_000);
    assertThat(database.rows(Results.sizes("wildset", "job"))).isEqualTo(Results.whole(3));
  }

  /** Steady growth would double the size from the first half of the runs to the second. */
  private static void assertLevelsOff(TestDatabase database, LongSupplier size) {
    long[] sizes = new long[50];
    for (int run = 0; run < sizes.length; run++) {
      try (Store store = Results.open(database, "wildset")) {
        Results.publish(store, "job", 1000);
      }
      sizes[run] = size.getAsLong();
    }
    long early = LongStream.of(sizes).limit(25).max().orElseThrow();
    assertThat(LongStream.of(sizes).skip(25).max().orElseThrow()).isLessThan(early * 3 / 2);
    assertThat(database.rows(Results.sizes("wildset", "job"))).isEqualTo(Results.whole(1000));
  }
}
