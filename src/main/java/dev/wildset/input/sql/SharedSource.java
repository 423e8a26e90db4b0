package dev.wildset.input.sql;

import dev.wildset.core.Budget;
import dev.wildset.db.Login;
import dev.wildset.db.Snapshot;
import dev.wildset.input.CharSlice;
import dev.wildset.input.TransactionSink;
import java.io.Serializable;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table or query as other processes read it, slice by slice, in the snapshot of the {@link
 * SqlSource} that shared it. That source must stay open for as long as any of them may start.
 *
 * @param slices queries that give every order line once between them, as {@link SqlSource#sql} does
 * @param hasIds if not, transactions are known by position, and the lines of each are adjacent
 */
public record SharedSource(
    String name,
    Login login,
    String snapshot,
    List<String> slices,
    boolean hasIds,
    boolean isGrouped)
    implements Serializable {
  private static final int LINES_PER_FETCH = 20_000;

  /** Starts to read a slice, on a connection of its own. */
  public Cursor open(int slice, Budget budget) {
    Snapshot joined = SqlSource.beginSnapshot(login.database().connect(), true, name);
    try {
      joined.join(snapshot);
      String declare = "declare lines no scroll cursor for " + slices.get(slice);
      joined.run(budget, statement -> statement.execute(declare));
      return new Cursor(this, joined, budget);
    } catch (RuntimeException e) {
      joined.close();
      throw e;
    }
  }

  /** The lines of one slice. Unlike a stream of them, a cursor can wait for its reader. */
  public static final class Cursor implements AutoCloseable {
    private final SharedSource source;
    private final Snapshot snapshot;
    private final Budget budget;
    private String lastId = "";
    private @Nullable String lastGroup;
    private long withoutId;

    private Cursor(SharedSource source, Snapshot snapshot, Budget budget) {
      this.source = source;
      this.snapshot = snapshot;
      this.budget = budget;
    }

    /** Passes on some more lines, and returns false if they were the last. */
    public boolean fetch(TransactionSink sink) {
      return snapshot.run(
          budget,
          statement -> {
            int lines = 0;
            try (ResultSet rows =
                statement.executeQuery("fetch " + LINES_PER_FETCH + " from lines")) {
              for (; rows.next(); lines++) {
                accept(rows, sink);
              }
            }
            return lines == LINES_PER_FETCH;
          });
    }

    /** The lines so far that were left out because they have no id. */
    public long withoutId() {
      return withoutId;
    }

    @Override
    public void close() {
      snapshot.close();
    }

    private void accept(ResultSet line, TransactionSink sink) throws SQLException {
      String id = line.getString(1);
      if (id == null) {
        withoutId++;
        return;
      }
      String group = source.isGrouped() ? line.getString(3) : null;
      if (!id.equals(lastId) || !Objects.equals(group, lastGroup)) {
        lastId = id;
        lastGroup = group;
        sink.transaction(
            group == null ? null : CharSlice.of(group), source.hasIds() ? CharSlice.of(id) : null);
      }
      String item = line.getString(2);
      if (item != null) {
        sink.item(CharSlice.of(item));
      }
    }
  }
}
