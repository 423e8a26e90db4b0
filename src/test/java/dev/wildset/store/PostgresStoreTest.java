package dev.wildset.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends StoreContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.postgres();
  }

  @Test
  void readingASmallJobDoesNotScanALargeOne() {
    Results.publish(store, "big", 20_000);
    Results.publish(store, "small", 2);
    for (String view : List.of("facets", "compressed_rows")) {
      assertThat(
              database.lines(
                  "explain analyze select * from wildset." + view + " where job = 'small'"))
          .anyMatch(step -> step.contains("Index"))
          .noneMatch(step -> step.matches(".*(actual.* rows=|Removed by Filter: )\\d{5}.*"));
    }
  }
}
