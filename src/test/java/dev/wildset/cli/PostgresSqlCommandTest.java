package dev.wildset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;
import org.junit.jupiter.api.Test;

class PostgresSqlCommandTest extends SqlCommandContract {
  PostgresSqlCommandTest() {
    super(TestDatabase.postgres());
  }

  @Override
  String numbersUpTo(long last) {
    return "select generate_series(1, " + last + ") as n";
  }

  @Test
  void aStatementThatRefusesATransactionRunsWithoutOne() {
    assertThat(sql("vacuum notes")).isEqualTo("Done.\n");
  }

  @Test
  void nestedArraysBytesAndNonNumbersAreValidJson() {
    assertThat(sql("--json", "select '{{1},{2}}'::int[] a, 'A'::bytea b, 'NaN'::numeric c"))
        .contains("{\"a\":[[1],[2]],\"b\":\"\\\\x41\",\"c\":\"NaN\"}");
  }
}
