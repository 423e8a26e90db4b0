package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.db.Database;
import dev.wildset.db.Heartbeat;
import dev.wildset.store.Store;
import dev.wildset.testing.TestDatabase;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkTableClaimTest {
  private static final String CLAIMS =
      " from pg_stat_activity where datname = current_database()"
          + " and pid in (select pid from pg_locks where locktype = 'advisory')";

  private final TestDatabase database = TestDatabase.postgres();

  @Test
  void aClaimOutlastsTheRolesTimeouts() throws InterruptedException {
    String timeouts = "-c transaction_timeout=2s -c idle_in_transaction_session_timeout=2s";
    try (Store store = open(Map.of("PGOPTIONS", timeouts));
        WorkTableClaim claim = new WorkTableClaim(store, Heartbeat.PERIOD)) {
      Thread.sleep(2500);
      assertThat(claim.loss()).isEmpty();
      database.execute("select pg_terminate_backend(pid, 9000)" + CLAIMS);
      assertThat(claim.loss()).isPresent();
    }
  }

  @Test
  void aClaimShowsSignsOfLifeAndDoesNotHoldBackVacuum() throws InterruptedException {
    try (Store store = open(Map.of());
        WorkTableClaim claim = new WorkTableClaim(store, Duration.ofMillis(50))) {
      String idle = CLAIMS + " and state = 'idle in transaction'";
      String beats = idle + " and state_change > xact_start + interval '300 ms'";
      while (database.number("select count(*)" + beats + " and backend_xmin is null") == 0) {
        Thread.sleep(50);
      }
      assertThat(claim.loss()).isEmpty();
    }
    assertThat(database.number("select count(*)" + CLAIMS)).isZero();
  }

  private Store open(Map<String, String> environment) {
    return Store.open(Database.results(database.url(), environment), "wildset");
  }
}
