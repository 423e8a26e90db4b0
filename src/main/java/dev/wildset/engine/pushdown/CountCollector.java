package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.QUESTION;
import static org.jooq.impl.DSL.row;
import static org.jooq.impl.DSL.values;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.SqlConsumer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.RowN;
import org.jooq.Table;

/** Collects rows of a question's number, an item and a count, which come in any order. */
final class CountCollector implements SqlConsumer<ResultSet> {
  private final List<LongStream.Builder> rows;

  CountCollector(int questions) {
    rows = Stream.generate(LongStream::builder).limit(questions).toList();
  }

  /** The questions as a literal table, numbered in a first column {@code QUESTION}. */
  static <T> Table<?> questionTable(
      List<T> questions, List<Field<?>> columns, Function<T, List<?>> cells) {
    RowN[] rows = new RowN[questions.size()];
    Arrays.setAll(
        rows,
        i -> row(Stream.concat(Stream.of(i), cells.apply(questions.get(i)).stream()).toList()));
    Stream<Field<?>> all = Stream.concat(Stream.of(QUESTION), columns.stream());
    return values(rows).as("asked", all.map(Field::getName).toArray(String[]::new));
  }

  @Override
  public void accept(ResultSet row) throws SQLException {
    rows.get(row.getInt(1)).add((long) row.getInt(2) << Integer.SIZE | row.getInt(3));
  }

  /** The answer to one question, without the face's own items. It can be taken once. */
  FrequentExtensions answer(int question, ItemSet face) {
    long[] pairs =
        rows.get(question).build().filter(pair -> !face.contains(item(pair))).sorted().toArray();
    int[] items = Arrays.stream(pairs).mapToInt(CountCollector::item).toArray();
    int[] counts = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
    return new FrequentExtensions(ItemSet.ofSorted(items, 0, items.length), counts);
  }

  private static int item(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }
}
