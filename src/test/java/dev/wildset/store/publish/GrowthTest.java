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
