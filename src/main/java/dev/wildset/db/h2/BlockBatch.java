package dev.wildset.db.h2;

import static dev.wildset.db.StorageDialect.BLOCK_ROWS;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueInteger;

/** Rows of one run with consecutive ids, which are sent as blocks with an array for each column. */
final class BlockBatch extends ResultBatch {
  private final H2Storage storage;

  BlockBatch(H2Storage storage, List<String> columns) {
    super(columns);
    this.storage = storage;
  }

  @Override
  public boolean isFull() {
    return super.isFull() && rows() % BLOCK_ROWS == 0;
  }

  @Override
  void insert(Connection connection, String table, List<Value> values) throws SQLException {
    int columns = columns().size();
    int firstId = values.get(1).getInt();
    assert firstId % BLOCK_ROWS == 1 : "A batch begins with a block.";
    for (int first = 0; first < rows(); first += BLOCK_ROWS) {
      List<Value> block =
          new ArrayList<>(List.of(values.get(0), ValueInteger.get((firstId + first) / BLOCK_ROWS)));
      for (int column = 2; column < columns; column++) {
        Value[] members = new Value[Math.min(BLOCK_ROWS, rows() - first)];
        for (int row = 0; row < members.length; row++) {
          members[row] = values.get((first + row) * columns + column);
        }
        block.add(ValueArray.get(commonType(members), members, null));
      }
      super.insert(connection, table, block);
      // A block that reaches the file before its commit is written again after it.
      connection.commit();
    }
    storage.extendNumbers(connection, firstId + rows() - 1);
  }

  /** Left to itself, H2 would work out and keep a type for each member that is an array. */
  private static TypeInfo commonType(Value[] members) {
    for (Value member : members) {
      if (member instanceof ValueArray array) {
        return TypeInfo.getTypeInfo(Value.ARRAY, -1, 0, array.getComponentType());
      }
    }
    return TypeInfo.getHigherType(members);
  }
}
