package dev.wildset.pushdown;

import dev.wildset.sets.ItemSet;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Collects rows of a question's number, an item and a count, which come in any order. */
final class Answers implements Statements.RowConsumer {
  private final List<LongStream.Builder> rows;

  Answers(int questions) {
    rows = Stream.generate(LongStream::builder).limit(questions).toList();
  }

  @Override
  public void accept(ResultSet row) throws SQLException {
    rows.get(row.getInt(1)).add((long) row.getInt(2) << Integer.SIZE | row.getInt(3));
  }

  /** The answer to one question. It can be taken once. */
  Extensions to(int question) {
    long[] pairs = rows.get(question).build().sorted().toArray();
    int[] items = Arrays.stream(pairs).mapToInt(pair -> (int) (pair >>> Integer.SIZE)).toArray();
    int[] counts = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
    return new Extensions(ItemSet.ofSorted(items, 0, items.length), counts);
  }
}
