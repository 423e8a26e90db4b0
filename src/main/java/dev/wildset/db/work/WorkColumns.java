package dev.wildset.db.work;

import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.list;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.quotedName;
import static org.jooq.impl.DSL.sql;

import java.util.List;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.Table;

/** The columns of the work tables and of the queries between them. */
public final class WorkColumns {
  /** The columns of the order lines that a source's query yields. */
  public static final Field<String> LINE_GROUP = field(quotedName("grp"), String.class);

  public static final Field<String> LINE_ID = field(quotedName("tid"), String.class);
  public static final Field<String> LINE_ITEM = field(quotedName("item"), String.class);

  /** A transaction's number among those of all segments, from 0. */
  public static final Field<Integer> BASKET = field(name("basket"), Integer.class);

  /** A transaction's number within its segment, from 0. */
  public static final Field<Integer> TID = field(name("tid"), Integer.class);

  public static final Field<String> SEGMENT = field(name("segment"), String.class);
  public static final Field<String> SOURCE_ID = field(name("source_id"), String.class);
  public static final Field<Long> LINES = field(name("lines"), Long.class);
  public static final Field<String> NAME = field(name("item_name"), String.class);
  public static final Field<String> LABEL = field(name("item_label"), String.class);
  public static final Field<String[]> NAMES = field(name("item_names"), String[].class);
  public static final Field<Integer> ITEM = field(name("item_id"), Integer.class);
  public static final Field<Integer[]> ITEMS = field(name("item_ids"), Integer[].class);
  public static final Field<Integer> COUNT = field(name("holders"), Integer.class);
  public static final Field<Integer> PIECE = field(name("piece"), Integer.class);
  public static final Field<Integer[]> TIDS = field(name("tids"), Integer[].class);
  public static final Field<Integer> CHUNK = field(name("chunk"), Integer.class);

  public static final Field<Object> BLOCK = field(name("block"));
  public static final Field<Object> BITS = field(name("bits"));
  public static final Field<Integer> QUESTION = field(name("question"), Integer.class);
  public static final Field<Integer[]> FACE = field(name("face"), Integer[].class);
  public static final Field<Integer[]> CANDIDATES = field(name("candidates"), Integer[].class);
  public static final Field<Integer> ROOT = field(name("root"), Integer.class);
  public static final Field<byte[]> MASK = field(name("mask"), byte[].class);

  /** The columns of the table that has one row for each transaction of the source. */
  public static final List<Field<?>> TRANSACTION_COLUMNS =
      List.of(BASKET, SEGMENT, SOURCE_ID, NAMES, LINES);

  private WorkColumns() {}

  /** The column of an aliased table. */
  public static <T> Field<T> of(Table<?> table, Field<T> column) {
    return field(
        table.getUnqualifiedName().append(column.getUnqualifiedName()), column.getDataType());
  }

  /** The columns as in {@code create table}. The word "array" goes where the text type has %s. */
  public static QueryPart definitions(List<Field<?>> columns, String textType, String bitsType) {
    Function<Field<?>, String> type =
        column ->
            switch (column.getType().getSimpleName()) {
              case "Integer" -> "integer";
              case "Integer[]" -> "integer array";
              case "Long" -> "bigint";
              case "String" -> textType.formatted("");
              case "String[]" -> textType.formatted(" array");
              default -> bitsType;
            };
    return list(columns.stream().map(c -> sql("{0} " + type.apply(c), c)).toList());
  }
}
