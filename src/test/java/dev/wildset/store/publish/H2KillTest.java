package dev.wildset.store.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.db.Database;
import dev.wildset.db.Jdbc;
import dev.wildset.testing.TestDatabase;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.db.Store;
import org.h2.mvstore.tx.TransactionStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2KillTest extends KillContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }

  @Override
  void setTrap(String event) {
    database.execute(
        "create trigger wildset.trap after "
            + event
            + " for each row call '"
            + Victim.class.getName()
            + "'");
  }

  @Override
  void awaitTrap(Process victim) {
    awaitReady(victim);
  }

  @Override
  void removeTrap() {
    database.execute("drop trigger if exists wildset.trap");
  }

  @Test
  void fileThatCannotGrowFailsTheRunAndKeepsTheLastResult() throws Exception {
    List<String> before = publishSmallResultAndChangeTheSource();
    database.execute("shutdown compact");
    Path stored = Path.of(database.url().substring("jdbc:h2:".length()) + ".mv.db");
    String limit = "ulimit -f " + (Files.size(stored) + 150_000) / 512 + " && exec \"$@\"";
    Process victim = start(List.of("sh", "-c", limit, "sh"), "never");
    try {
      assertThat(victim.waitFor(1, TimeUnit.MINUTES)).as("the run has ended").isTrue();
      assertThat(new String(victim.getInputStream().readAllBytes(), UTF_8))
          .contains("could not write to its disk");
      assertThat(victim.exitValue()).isEqualTo(1);
    } finally {
      victim.destroyForcibly();
    }
    assertRecovers(before);
  }

  @Test
  void commitThatWasCutShortIsFinishedWhenTheFileIsOpened(@TempDir Path folder) throws Exception {
    String url = "jdbc:h2:" + folder.resolve("cut");
    Connection dying = DriverManager.getConnection(url);
    Jdbc.execute(dying, "create table numbers as select x from system_range(1, 10)");
    dying.setAutoCommit(false);
    Jdbc.execute(dying, "delete from numbers where x > 3");
    dieAfterTheFirstStepOfCommit(dying);

    try (Connection next = Database.results(url, Map.of()).connect()) {
      assertThat(Jdbc.query(next, "select x from numbers", row -> row.getInt(1)))
          .containsExactly(1, 2, 3);
    }
  }

  /** H2 first marks a transaction's undo log as committed, and then rewrites its rows. */
  private static void dieAfterTheFirstStepOfCommit(Connection connection) throws Exception {
    SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    Store store = session.getDatabase().getStore();
    Method mark =
        TransactionStore.class.getDeclaredMethod("markUndoLogAsCommitted", int.class, long.class);
    mark.setAccessible(true);
    mark.invoke(store.getTransactionStore(), session.getTransaction().getId(), 1L);
    store.flush();
    session.getDatabase().shutdownImmediately();
    Jdbc.closeQuietly(connection);
  }
}
