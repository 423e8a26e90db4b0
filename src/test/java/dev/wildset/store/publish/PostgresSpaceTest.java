package dev.wildset.store.publish;

import static dev.wildset.store.Results.publish;
import static dev.wildset.store.Results.sizes;
import static dev.wildset.store.Results.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Jdbc;
import dev.wildset.store.Results;
import dev.wildset.store.Store;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Large results have partitions of their own, which go without harming any reader. */
class PostgresSpaceTest {
  /** This many facets with long names take about 3 MB. */
  private static final int FACETS = 300;

  private static final String COUNT =
      "select count(*) from wildset.compressed_rows where job = 'large'";

  private static TestDatabase database;
  private static Store store;

  @BeforeAll
  static void publishASmallResult() {
    database = TestDatabase.postgres();
    store = Results.open(database, "wildset");
    publish(store, "small", 3);
  }

  @AfterAll
  static void close() {
    store.close();
  }

  @AfterEach
  void noPartitionIsLeftAndTheSmallResultIsWhole() {
    publish(store, "small", 3);
    assertThat(partitions()).isEmpty();
    assertThat(database.rows(sizes("wildset", "small"))).isEqualTo(whole(3));
  }

  @Test
  void spaceOfADroppedJobOrAFailedRunReturnsToTheSystem() {
    long before = bytes();
    publishLarge();
    assertThat(bytes()).isGreaterThan(before + 2_000_000);
    drop("large");
    assertThat(bytes()).isLessThan(before + 300_000);

    try (JobLock lock = store.lock("large")) {
      Results.writeWide(lock.begin().result("large"), FACETS);
      assertThat(bytes()).isGreaterThan(before + 2_000_000);
    }
    assertThat(bytes()).isLessThan(before + 300_000);
  }

  @Test
  void runThatFillsTheDiskFreesItBeforeWritingAnythingElse() {
    try (JobLock lock = store.lock("large")) {
      Run run = lock.begin();
      Results.writeWide(run.result("large"), FACETS);
      database.execute(
          """
          create function full_disk() returns trigger language plpgsql as $$ begin
            if exists (select from wildset.stored_run_partition) then
              raise disk_full using message = 'No space left on device';
            end if;
            return new;
          end $$;
          create trigger full_disk before insert or update on wildset.stored_run
            for each row execute function full_disk();
          create trigger full_disk before insert or update on wildset.stored_run_partition
            for each row execute function full_disk()
          """);
      assertThatThrownBy(() -> run.publish("definition", null, 0))
          .hasMessageContaining("Free some space");
    }
    assertThat(partitions()).isEmpty();
    assertThat(store.catalog().runs("large", 1).get(0).status()).isEqualTo("failed");
    database.execute("drop function full_disk cascade");
  }

  @Test
  void snapshotThatHasNotYetReadAResultStillSeesItAfterItsDrop() throws SQLException {
    publishLarge();
    try (Connection reader = database.connect()) {
      Jdbc.execute(reader, "begin isolation level repeatable read; select 1");
      drop("large");
      assertThat(database.number(COUNT)).isZero();
      assertThat(TestDatabase.rows(reader, COUNT)).containsExactly(List.of((long) FACETS));
      Jdbc.execute(reader, "commit");
    }
  }

  @Test
  void transactionThatHoldsLocksDelaysTheDropButNoOtherReader() throws SQLException {
    publishLarge();
    try (Connection idle = database.connect()) {
      Jdbc.execute(idle, "begin; " + COUNT + "; set local work_mem = '4MB'");
      drop("large");
      assertThat(partitions()).isNotEmpty();
      database.execute("set lock_timeout = 1", COUNT);
      Jdbc.execute(idle, "commit");
    }
  }

  @Test
  void unchangedRefreshDropsThePartitionThatAReaderHeldBack() throws SQLException {
    database.execute("create table lines as select 1 as t, 'tea' as i");
    Cli cli = Cli.on(database.url());
    cli.run(
            List.of(
                "mine --name lines --table lines --tid t --item i --min-count 1".split(" ", -1)))
        .succeeded();
    transactionThatHoldsLocksDelaysTheDropButNoOtherReader();
    assertThat(cli.run("refresh", "lines").succeeded().out()).contains("unchanged");
    assertThat(partitions()).isEmpty();
  }

  @Test
  void readerThatPollsWhilePartitionsComeAndGoNeverWaits() throws SQLException {
    publishLarge();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(() -> IntStream.range(0, 5).forEach(i -> publishLarge()));
    try (Connection reader = database.connect()) {
      Jdbc.execute(reader, "set lock_timeout = 1");
      while (!writer.isDone()) {
        assertThat(TestDatabase.rows(reader, COUNT)).containsExactly(List.of((long) FACETS));
      }
    }
    writer.join();
    drop("large");
  }

  @Test
  void segmentsShareOnePartitionAndAreDroppedTogether() {
    try (JobLock lock = store.lock("shops")) {
      Run run = lock.begin();
      IntStream.range(0, 30).forEach(shop -> Results.writeWide(run.result("shops/" + shop), 10));
      run.publish("by shop", null, 0);
    }
    assertThat(partitions()).hasSize(1);
    assertThat(
            database.lines(
                "select count(*) from wildset.facets where job like 'shops/%' group by job"))
        .hasSize(30)
        .containsOnly("10");
    drop("shops");
    assertThat(
            Results.storedRows(
                database, "run_id not in (select run_id from wildset.facet_history)"))
        .isZero();
  }

  private static void publishLarge() {
    try (JobLock lock = store.lock("large")) {
      Run run = lock.begin();
      Results.writeWide(run.result("large"), FACETS);
      run.publish("definition", null, 0);
    }
  }

  private static void drop(String job) {
    try (JobLock lock = store.lock(job)) {
      lock.drop();
    }
  }

  private static List<String> partitions() {
    return database.lines("select tablename from pg_tables where tablename ~ '^stored_.*_\\d+$'");
  }

  private static long bytes() {
    return database.number(
        "select sum(pg_total_relation_size(oid)) from pg_class where relnamespace = 'wildset'::regnamespace and relkind = 'r'");
  }
}
