package dev.wildset.input.sql;

import static dev.wildset.error.WildsetException.Kind.FAILED;
import static dev.wildset.error.WildsetException.Kind.LIMIT;
import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Read;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PostgresSourceTest extends SqlSourceContract {
  private static final String[] LINES = {"--tid=o", "--item=i"};
  private static final String SLEEP = "--query=select 1 o, cast(pg_sleep(30) as text) i";

  PostgresSourceTest() {
    super(TestDatabase.postgres());
  }

  @Test
  void itsOwnTypesAreItemsToo() {
    execute(
        "create type mood as enum ('glad')",
        "create table own (o inet, m mood, ms mood[], j jsonb, grid int[][], c money)",
        "insert into own values ('10.0.0.1', 'glad', '{glad}', '[\"a\", 1]', '{{1,2},{3,4}}', 1)",
        "create materialized view frozen as select * from own");
    assertThat(read("--table=frozen", "--tid=o", "--item=m").shown()).isEqualTo("[glad]");
    assertThat(read("--table=own", "--items=ms").shown()).isEqualTo("[glad]");
    assertThat(read("--table=own", "--items=j").shown()).isEqualTo("[1, a]");
    assertThat(read("--table=own", "--items=grid").shown()).isEqualTo("[1, 2, 3, 4]");
    assertThat(read("--query=select j from own where j ? 'a'", "--items=j").baskets()).hasSize(1);
  }

  @Test
  void aMissingPrivilegeIsNamed() throws SQLException {
    execute("create table secret (o int, i text)", "create role stranger");
    try (Connection other = database.connect()) {
      other.createStatement().execute("set role stranger");
      var source = Read.source("--table=secret", LINES);
      assertThat(refusal(FAILED, () -> Read.of(SqlSource.open(other, source, Budget.UNLIMITED))))
          .contains("privilege", "secret");
    }
  }

  @Test
  void aStatementTimeoutIsNamed() throws SQLException {
    try (Connection other = database.connect();
        SqlSource source = SqlSource.open(other, Read.source(SLEEP, LINES), Budget.UNLIMITED)) {
      other.createStatement().execute("set statement_timeout = 100");
      assertThat(refusal(FAILED, () -> Read.of(source))).contains("statement timeout");
    }
  }

  @Test
  void aSpentBudgetCancelsTheStatement() {
    AtomicInteger checks = new AtomicInteger();
    Budget budget =
        () -> {
          if (checks.incrementAndGet() > 2) {
            throw Failures.limit("Time is up.");
          }
        };
    try (OrderLines source = open(SLEEP, LINES)) {
      assertThat(refusal(LIMIT, () -> DatasetLoader.load(source, budget))).isEqualTo("Time is up.");
    }
  }
}
