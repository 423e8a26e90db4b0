package dev.wildset.store.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;

class PostgresKillTest extends KillContract {
  private static final String HERE = " from pg_stat_activity where datname = current_database()";

  @Override
  TestDatabase newDatabase() {
    TestDatabase created = TestDatabase.postgres();
    // Or a backend asleep in the trap would not see that its client is dead.
    created.execute(
        "alter database "
            + created.lines("select current_database()").get(0)
            + " set client_connection_check_interval = 50");
    return created;
  }

  @Override
  void setTrap(String event) {
    database.execute(
        "create function trap() returns trigger language plpgsql as $$ begin perform pg_sleep(120);"
            + " return new; end $$",
        "create trigger trap after " + event + " for each row execute function trap()");
  }

  @Override
  void awaitTrap(Process victim) throws InterruptedException {
    while (database.number("select count(*)" + HERE + " and wait_event = 'PgSleep'") == 0) {
      assertThat(victim.isAlive()).isTrue();
      Thread.sleep(100);
    }
  }

  @Override
  void removeTrap() {
    database.execute("drop function if exists trap cascade");
  }
}
