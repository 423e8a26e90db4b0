package dev.wildset.store.write;

import dev.wildset.db.Dialect;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The tables that hold a run's rows, with their columns in the order they are written. */
public enum DataTable {
  ITEM("item_id count item"),
  TID_LIST("item_id piece tids"),
  BITMAP("item_id chunk bits"),
  SOURCE_ID("chunk source_ids"),
  // Before its parent, since a delete from the parent would reach it unnoticed.
  INDEXED_FACET("facet_id count items"),
  FACET("facet_id count items"),
  ROW("row_id facet_id required optional any_of group_nos itemsets itemsets_before pattern"),
  SIZE_COUNT("size itemsets"),
  ITEMSET("itemset_id kind count items"),
  RULE("rule_id count lhs_count rhs_count lhs rhs"),
  THRESHOLD("min_count facets compressed_rows itemsets");

  private final String columnsAfterRunId;

  DataTable(String columnsAfterRunId) {
    this.columnsAfterRunId = columnsAfterRunId;
  }

  public static List<DataTable> all(Dialect dialect) {
    return Arrays.stream(values())
        .filter(table -> table != BITMAP || dialect.bitStrings().isPresent())
        .filter(table -> table != INDEXED_FACET || dialect.hasArrayIndexes())
        .toList();
  }

  public String tableName() {
    return "stored_" + name().toLowerCase(Locale.ROOT);
  }

  public String in(String schema) {
    return schema + "." + tableName();
  }

  List<String> columns() {
    return List.of(("run_id " + columnsAfterRunId).split(" "));
  }

  /** The column that follows the run id in the primary key. */
  public String key() {
    return columns().get(1);
  }
}
