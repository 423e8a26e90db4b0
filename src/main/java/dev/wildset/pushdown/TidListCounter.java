package dev.wildset.pushdown;

import static dev.wildset.pushdown.Columns.FACE;
import static dev.wildset.pushdown.Columns.ITEM;
import static dev.wildset.pushdown.Columns.ITEMS;
import static dev.wildset.pushdown.Columns.QUESTION;
import static dev.wildset.pushdown.Columns.TID;
import static dev.wildset.pushdown.Columns.TIDS;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.row;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.values;

import dev.wildset.facets.Complex.Question;
import dev.wildset.pushdown.WorkDialect.Unnested;
import dev.wildset.sets.ItemSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.RowN;
import org.jooq.Table;
import org.jooq.impl.DSL;

final class TidListCounter implements Counter {
  private static final Field<Integer> RAREST = field(name("rarest"), Integer.class);
  private static final double CAPACITY = 200_000;

  private final Workshop workshop;
  private final WorkDialect dialect;
  private final Table<?> lists;
  private final Table<?> transactions;
  private final FrequentItems frequent;

  TidListCounter(Workshop workshop, TidLists layout, FrequentItems frequent) {
    this.workshop = workshop;
    this.dialect = workshop.dialect();
    this.lists = layout.lists();
    this.transactions = layout.transactions(frequent.universe());
    this.frequent = frequent;
  }

  @Override
  public double cost(Question question) {
    return (frequent.bound(question.face()) + 20) / CAPACITY;
  }

  @Override
  public List<Extensions> count(List<Question> questions) {
    Answers answers = new Answers(questions.size());
    RowN[] rows = new RowN[questions.size()];
    int longest = 0;
    for (int i = 0; i < rows.length; i++) {
      ItemSet face = questions.get(i).face();
      rows[i] = row(List.of(i, dialect.array(face), face.get(face.size() - 1)));
      longest = Math.max(longest, face.size());
    }
    Table<?> asked = values(rows).as("asked", QUESTION.getName(), FACE.getName(), RAREST.getName());
    Unnested<Integer> tids = dialect.unnest(asked.leftJoin(lists).on(ITEM.eq(RAREST)), TIDS, "t");
    Unnested<Integer> items =
        dialect.unnest(
            tids.table()
                .join(transactions)
                .on(TID.eq(tids.member()), dialect.containsAll(ITEMS, FACE, longest)),
            ITEMS,
            "i");
    workshop
        .statements()
        .fetch(
            "counting support with tid-lists",
            select(QUESTION, items.member(), DSL.count())
                .from(items.table())
                .groupBy(QUESTION, items.member())
                .having(DSL.count().ge(frequent.minCount())),
            answers);
    return IntStream.range(0, questions.size()).mapToObj(answers::to).toList();
  }

  @Override
  public void close() {
    workshop.drop(transactions);
  }
}
