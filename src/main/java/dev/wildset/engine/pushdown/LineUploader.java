package dev.wildset.engine.pushdown;

import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.list;
import static org.jooq.impl.DSL.param;
import static org.jooq.impl.DSL.selectFrom;
import static org.jooq.impl.DSL.table;

import dev.wildset.input.OrderLines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.Query;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** Sends order lines to a table in batches, each as one array for each column. */
final class LineUploader implements OrderLines.Consumer {
  private static final int MOST_LINES = 16_384;
  private static final int MOST_CHARACTERS = 1 << 20;

  private final Statements statements;
  private final Query insert;
  private final List<List<@Nullable String>> batch;
  private int characters;

  /** The columns are those of the id, the item and, if there is one, the group. */
  LineUploader(Statements statements, Table<?> table, int columns) {
    this.statements = statements;
    batch = Stream.<List<@Nullable String>>generate(ArrayList::new).limit(columns).toList();
    Table<?> arrays =
        table("unnest({0})", list(batch.stream().map(column -> param(String[].class)).toList()));
    insert = insertInto(table).select(selectFrom(arrays));
  }

  @Override
  public void accept(@Nullable String group, String tid, @Nullable String item) {
    add(0, tid);
    add(1, item);
    if (batch.size() > 2) {
      add(2, group);
    }
    if (batch.get(0).size() == MOST_LINES || characters > MOST_CHARACTERS) {
      flush();
    }
  }

  /** Sends the lines that are still held. */
  void flush() {
    statements.executeWithArrays(
        "copying the source into the database",
        insert,
        batch.stream().map(values -> values.toArray(String[]::new)).toList());
    batch.forEach(List::clear);
    characters = 0;
  }

  private void add(int column, @Nullable String value) {
    batch.get(column).add(value);
    characters += value == null ? 0 : value.length();
  }
}
