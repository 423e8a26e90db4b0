package dev.wildset.store.schema;

import dev.wildset.db.Dialect;
import dev.wildset.db.Dialect.Feature;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.impl.DSL;

/** The tables that hold a run's rows, with their columns in the order they are written. */
public enum DataTable {
  ITEM("item_id count item label"),
  TID_LIST("item_id piece tids"),
  BITMAP("item_id chunk bits"),
  SOURCE_ID("chunk source_ids"),
  // It inherits from FACET, and comes first so that deleting from FACET does not hide its rows.
  INDEXED_FACET("facet_id count items"),
  FACET("facet_id count items"),
  ROW("row_id facet_id required optional any_of group_nos itemsets itemsets_before pattern"),
  SIZE_COUNT("size itemsets"),
  ITEMSET("itemset_id kind count items"),
  RULE("rule_id count lhs_count rhs_count lhs rhs p_value"),
  PAIR("item_id piece other_ids counts p_values"),
  BUNDLE("bundle_id count lift p_value items"),
  SUGGESTION("item_id other_ids weights"),
  THRESHOLD("min_count facets compressed_rows itemsets");

  private final String columnsAfterRunId;

  DataTable(String columnsAfterRunId) {
    this.columnsAfterRunId = columnsAfterRunId;
  }

  /** The tables that exist in this kind of database. */
  public static List<DataTable> all(Dialect dialect) {
    return Arrays.stream(values())
        .filter(table -> table != BITMAP || dialect.bitStrings().isPresent())
        .filter(table -> table != INDEXED_FACET || dialect.has(Feature.ARRAY_INDEXES))
        .toList();
  }

  public String tableName() {
    return "stored_" + name().toLowerCase(Locale.ROOT);
  }

  public String qualifiedName(String schema) {
    return schema + "." + tableName();
  }

  /** The statement that inserts a query's rows, whose columns are in this table's order. */
  public Query insertFrom(String schema, Select<?> rows) {
    List<Field<Object>> fields = columns().stream().map(DSL::name).map(DSL::field).toList();
    return DSL.insertInto(DSL.table(DSL.name(schema, tableName())), fields).select(rows);
  }

  List<String> columns() {
    return List.of(("run_id " + columnsAfterRunId).split(" "));
  }

  /** The column that follows the run id in the primary key. */
  public String keyColumn() {
    return columns().get(1);
  }
}
