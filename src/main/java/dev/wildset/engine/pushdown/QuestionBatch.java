package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.QUESTION;
import static org.jooq.impl.DSL.row;
import static org.jooq.impl.DSL.values;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.RowN;
import org.jooq.Select;
import org.jooq.Table;

/** Carries a batch of questions to the database, and their answers back. */
final class QuestionBatch {
  private QuestionBatch() {}

  /** The questions as a literal table, numbered in a first column {@code QUESTION}. */
  static <T> Table<?> table(List<T> questions, List<Field<?>> columns, Function<T, List<?>> cells) {
    RowN[] rows = new RowN[questions.size()];
    Arrays.setAll(
        rows,
        i -> row(Stream.concat(Stream.of(i), cells.apply(questions.get(i)).stream()).toList()));
    Stream<Field<?>> all = Stream.concat(Stream.of(QUESTION), columns.stream());
    return values(rows).as("asked", all.map(Field::getName).toArray(String[]::new));
  }

  /**
   * Answers distinct faces, each without its own items, from a query whose rows come in any order
   * and hold the number of a face, an item and a count.
   */
  static Map<ItemSet, FrequentExtensions> answers(
      Statements statements, String purpose, Select<?> query, List<ItemSet> faces) {
    List<LongStream.Builder> rows =
        Stream.generate(LongStream::builder).limit(faces.size()).toList();
    statements.fetchByIndex(
        purpose,
        query,
        row -> rows.get(row.getInt(1)).add((long) row.getInt(2) << Integer.SIZE | row.getInt(3)));
    Map<ItemSet, FrequentExtensions> answers = new HashMap<>();
    for (int i = 0; i < faces.size(); i++) {
      answers.put(faces.get(i), answer(rows.get(i).build(), faces.get(i)));
    }
    return answers;
  }

  private static FrequentExtensions answer(LongStream rows, ItemSet face) {
    long[] pairs = rows.filter(pair -> !face.contains(item(pair))).sorted().toArray();
    int[] items = Arrays.stream(pairs).mapToInt(QuestionBatch::item).toArray();
    int[] counts = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
    return new FrequentExtensions(ItemSet.ofSorted(items, 0, items.length), counts, null);
  }

  private static int item(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }
}
