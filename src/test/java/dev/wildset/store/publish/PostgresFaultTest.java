package dev.wildset.store.publish;

import static dev.wildset.store.Results.publish;
import static dev.wildset.store.Results.sizes;
import static dev.wildset.store.Results.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Database;
import dev.wildset.db.Jdbc;
import dev.wildset.store.Results;
import dev.wildset.store.Store;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** After each fault the last result is whole, and the next run succeeds. */
class PostgresFaultTest {
  private static final String OURS =
      " from pg_stat_activity where application_name = 'wildset' and datname = current_database()";

  private static TestDatabase database;
  private Store store;

  @BeforeAll
  static void create() {
    database = TestDatabase.postgres();
  }

  @BeforeEach
  void publishAResult() {
    store = Results.open(database, "wildset");
    publish(store, "job", 3);
  }

  @AfterEach
  void lastResultIsWholeAndTheNextRunSucceeds() {
    store.close();
    database.execute("drop function if exists fault cascade");
    assertRecovers(database);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored_item", "stored_facet", "stored_row_mark", "stored_job"})
  void fullDiskIsNamed(String table) {
    onInsert(
        table, "raise disk_full using message = 'could not extend file: No space left on device'");
    assertThatThrownBy(() -> publish(store, "job", 5))
        .hasMessageContainingAll("No space left", "Free some space");
    assertThat(store.catalog().runs("job", 1).get(0).status()).isEqualTo("failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored_facet", "stored_job"})
  void connectionCutWhileWritingOrPublishingIsNamed(String table) {
    onInsert(table, "perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(9)");
    assertThatThrownBy(() -> publish(store, "job", 5))
        .hasMessageContaining("connection to the database was lost");
  }

  @Test
  void statementTimeoutIsNamed() {
    onInsert("stored_facet", "perform pg_sleep(60)");
    Database hurried =
        Database.results(database.url(), Map.of("PGOPTIONS", "-c statement_timeout=1500"));
    try (Store slow = Store.open(hurried, "wildset")) {
      assertThatThrownBy(() -> publish(slow, "job", 5))
          .hasMessageContaining("due to statement timeout");
    }
  }

  @Test
  void runThatLostItsLockCannotPublishOverItsSuccessor() {
    try (JobLock lock = store.lock("job")) {
      Run run = lock.begin();
      ResultWriter late = run.result("job");
      database.execute(
          "select pg_terminate_backend(pid, 9000)" + OURS + " and state = 'idle in transaction'");
      publish(store, "job", 3);
      Results.write(late, 5);
      assertThatThrownBy(() -> run.publish("late", null, 1)).hasMessageContaining("was lost");
    }
    String rows =
        "select (select count(*) from wildset.stored_facet) + count(*) from wildset.stored_further_row";
    assertThat(database.number(rows)).isEqualTo(3 + 3);
  }

  @Test
  void heldLockDoesNotHoldBackVacuum() {
    try (JobLock lock = store.lock("job")) {
      lock.begin();
      assertThat(
              database.lines(
                  "select backend_xid, backend_xmin" + OURS + " and state = 'idle in transaction'"))
          .containsExactly("null | null");
    }
  }

  @Test
  void workIsRerunAfterALostConnectionButNotForEver() {
    onInsert("stored_facet", "perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(9)");
    AtomicInteger attempts = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Database.results(database.url(), Map.of())
                    .retrying(
                        () -> {
                          attempts.incrementAndGet();
                          publish(store, "job", 5);
                          return true;
                        }))
        .hasMessageContaining("was lost");
    assertThat(attempts).hasValue(3);
  }

  @Test
  void listenersHearOfPublishedRunsOnly() throws SQLException {
    try (Connection listener = database.connect()) {
      Jdbc.execute(listener, "listen wildset");
      try (JobLock lock = store.lock("unfinished")) {
        lock.begin();
      }
      publish(store, "job", 3);
      assertThat(listener.unwrap(PGConnection.class).getNotifications(30_000))
          .extracting(PGNotification::getParameter)
          .containsExactly("job");
    }
  }

  @Test
  void restartEndsTheRunAndTheNextOneWaitsForTheServer(@TempDir Path data) throws IOException {
    EmbeddedPostgres.Builder builder =
        PostgresServer.builder().setDataDirectory(data).setCleanDataDirectory(false);
    EmbeddedPostgres first = builder.start();
    TestDatabase own = TestDatabase.postgres(first.getPort(), "postgres");
    try (first;
        Store before = Results.open(own, "wildset")) {
      publish(before, "job", 3);
      try (JobLock lock = before.lock("job")) {
        Run run = lock.begin();
        Results.write(run.result("job"), 5);
        first.close();
        assertThatThrownBy(() -> run.publish("cut off", null, 1))
            .hasMessageMatching(".*(was lost|Cannot connect).*");
      }
    }
    assertThatThrownBy(() -> Results.open(own, "wildset"))
        .hasMessageContaining("Check that the server is running");

    CompletableFuture<String> waiting = new CompletableFuture<>();
    Database patient =
        Database.results(own.url(), Map.of("WILDSET_RETRY_SECONDS", "120"))
            .withNotices(waiting::complete);
    CompletableFuture<Void> opened =
        CompletableFuture.runAsync(() -> Store.open(patient, "wildset").close());
    assertThat(waiting.join()).startsWith("Waiting");
    try (EmbeddedPostgres second = builder.setPort(first.getPort()).start()) {
      opened.join();
      assertRecovers(TestDatabase.postgres(second.getPort(), "postgres"));
      assertThat(own.lines("select status from wildset.runs order by run_id"))
          .containsExactly("succeeded", "abandoned", "succeeded");
    }
  }

  private static void assertRecovers(TestDatabase where) {
    assertThat(where.rows(sizes("wildset", "job"))).isEqualTo(whole(3));
    try (Store next = Results.open(where, "wildset")) {
      publish(next, "job", 4);
    }
    assertThat(where.rows(sizes("wildset", "job"))).isEqualTo(whole(4));
    assertThat(where.number("select count(*) from wildset.stored_facet")).isEqualTo(3 + 4);
  }

  private static void onInsert(String table, String action) {
    database.execute(
        "create function fault() returns trigger language plpgsql as $$ begin "
            + action
            + "; return new; end $$",
        "create trigger fault before insert on wildset."
            + table
            + " for each row execute function fault()");
  }
}
