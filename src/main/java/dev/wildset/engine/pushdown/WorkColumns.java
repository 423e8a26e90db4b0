package dev.wildset.engine.pushdown;

import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.quotedName;

import org.jooq.Field;
import org.jooq.Table;

/** The columns of the work tables and of the queries between them. */
final class WorkColumns {
  /** The order lines that a source's query yields. */
  static final Field<String> LINE_GROUP = field(quotedName("grp"), String.class);

  static final Field<String> LINE_ID = field(quotedName("tid"), String.class);
  static final Field<String> LINE_ITEM = field(quotedName("item"), String.class);

  /** A basket's number among those of all segments, from 0. */
  static final Field<Integer> BASKET = field(name("basket"), Integer.class);

  /** A transaction's number within its segment, from 0. */
  static final Field<Integer> TID = field(name("tid"), Integer.class);

  static final Field<String> SEGMENT = field(name("segment"), String.class);
  static final Field<String> SOURCE_ID = field(name("source_id"), String.class);
  static final Field<Long> LINES = field(name("lines"), Long.class);
  static final Field<String> NAME = field(name("item_name"), String.class);
  static final Field<String[]> NAMES = field(name("item_names"), String[].class);
  static final Field<Integer> ITEM = field(name("item_id"), Integer.class);
  static final Field<Integer[]> ITEMS = field(name("item_ids"), Integer[].class);
  static final Field<Integer> COUNT = field(name("holders"), Integer.class);
  static final Field<Integer> PIECE = field(name("piece"), Integer.class);
  static final Field<Integer[]> TIDS = field(name("tids"), Integer[].class);
  static final Field<Integer> CHUNK = field(name("chunk"), Integer.class);
  static final Field<Long> SLOT = field(name("slot"), Long.class);
  static final Field<Object> BLOCK = field(name("block"));
  static final Field<Object> BITS = field(name("bits"));
  static final Field<Integer> QUESTION = field(name("question"), Integer.class);
  static final Field<Integer[]> FACE = field(name("face"), Integer[].class);
  static final Field<Integer[]> CANDIDATES = field(name("candidates"), Integer[].class);

  static final Field<Integer> ROOT = field(name("root"), Integer.class);
  static final Field<byte[]> MASK = field(name("mask"), byte[].class);

  private WorkColumns() {}

  /** The column of an aliased table. */
  static <T> Field<T> of(Table<?> table, Field<T> column) {
    return field(
        table.getUnqualifiedName().append(column.getUnqualifiedName()), column.getDataType());
  }
}
