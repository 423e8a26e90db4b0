package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class PostgresWholeResultTest extends WholeResultContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.postgres();
  }

  @Test
  void aLargeTableIsReadInSharesThatLoseNoTransaction() {
    database.execute(
        "create table large as select nullif(n / 3, 7) as tid, nullif(n * 31 % 7, 0) as item"
            + " from generate_series(1, 60000) n",
        "analyze large");
    List<String> source = List.of("--table", "large", "--tid", "tid", "--item", "item");
    Outcome mined =
        assertAsInMemory("bitmap", source, "--min-count", 1, "--threads", 3, "--explain");
    assertThat(mined.out() + mined.err()).contains("hashtext", "Left out 3 rows");
    assertThat(lines("transactions", "bitmap", 1, 4))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(lines("transactions", "memory", 1, 4));
  }
}
