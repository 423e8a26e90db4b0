package dev.wildset.db.h2;

import static dev.wildset.db.StorageDialect.BLOCK_ROWS;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of one run with consecutive ids, which are sent as blocks with an array for each column. */
final class BlockBatch extends InsertBatch {
  private final H2Storage storage;
  private final int columns;

  BlockBatch(H2Storage storage, List<String> columns) {
    super(columns);
    this.storage = storage;
    this.columns = columns.size();
  }

  @Override
  public boolean isFull() {
    return super.isFull() && rows() % BLOCK_ROWS == 0;
  }

  @Override
  void insert(Connection connection, String table, List<@Nullable Object> values)
      throws SQLException {
    int firstId = (Integer) Objects.requireNonNull(values.get(1));
    assert firstId % BLOCK_ROWS == 1 : "A batch begins with a block.";
    List<@Nullable Object> blocks = new ArrayList<>();
    for (int first = 0; first < rows(); first += BLOCK_ROWS) {
      blocks.add(values.get(0));
      blocks.add((firstId + first) / BLOCK_ROWS);
      for (int column = 2; column < columns; column++) {
        @Nullable Object[] members = new Object[Math.min(BLOCK_ROWS, rows() - first)];
        for (int row = 0; row < members.length; row++) {
          members[row] = values.get((first + row) * columns + column);
        }
        blocks.add(members);
      }
    }
    storage.extendNumbers(connection, firstId + rows() - 1);
    super.insert(connection, table, blocks);
  }
}
