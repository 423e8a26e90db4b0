package dev.wildset.store.publish;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.db.Jdbc;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.Progress;
import dev.wildset.jobs.run.Runner;
import dev.wildset.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.h2.api.Trigger;

/**
 * A process that refreshes job {@code job}, stops dead at a given moment and says so, to be killed
 * there. The moment is a stage of the run, some number of facets, or a trigger's firing.
 */
public final class Victim implements Trigger {
  static final String READY = "ready";
  private static volatile boolean isVictim;

  public static void main(String[] arguments) {
    isVictim = true;
    String moment = arguments[1];
    Progress progress =
        new Progress() {
          @Override
          public void stage(String name) {
            if (name.equals(moment)) {
              awaitDeath();
            }
          }

          @Override
          public void facets(long found) {
            if (moment.matches("\\d+") && found >= Long.parseLong(moment)) {
              awaitDeath();
            }
          }
        };
    try (Store store = Store.open(Database.results(arguments[0], Map.of()), "wildset")) {
      new Runner(() -> store, Budget.UNLIMITED, progress)
          .refresh("job", Map.of(), Settings.DEFAULTS);
    }
  }

  /** On H2. The half-made transaction is forced into the file, as if memory had run short. */
  @Override
  public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
    if (isVictim) {
      Jdbc.execute(connection, "checkpoint sync");
      awaitDeath();
    }
  }

  private static void awaitDeath() {
    System.out.println(READY);
    LockSupport.parkNanos(120_000_000_000L);
    Runtime.getRuntime().halt(1);
  }
}
