package dev.wildset.store.schema;

import dev.wildset.db.Batch;
import dev.wildset.db.Dialect;
import dev.wildset.db.Dialect.Feature;
import dev.wildset.db.StorageDialect;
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
  FACET("facet_id row_id count items itemsets required optional groups"),
  INDEXED_FACET("facet_id row_id count items itemsets required optional groups"),
  FURTHER_ROW("facet_id row_id items itemsets required optional groups"),
  FACET_BLOCK("block count items"),
  ROW_BLOCK("block facet_id required optional any_of group_nos itemsets pattern"),
  ROW_MARK("mark itemsets_before"),
  SIZE_COUNT("size itemsets"),
  ITEMSET("itemset_id kind count items"),
  RULE("rule_id count lhs_count rhs_count lhs rhs p_value"),
  PAIR("item_id piece other_ids counts p_values other_items other_counts"),
  BUNDLE("bundle_id count lift p_value items"),
  SUGGESTION("item_id other_ids weights"),
  WRITTEN_PART("part"),
  THRESHOLD("min_count facets compressed_rows itemsets");

  private final String columnsAfterRunId;

  DataTable(String columnsAfterRunId) {
    this.columnsAfterRunId = columnsAfterRunId;
  }

  /** The tables that exist in this kind of database. */
  public static List<DataTable> all(Dialect dialect) {
    return Arrays.stream(values()).filter(table -> table.existsIn(dialect)).toList();
  }

  private boolean existsIn(Dialect dialect) {
    return switch (this) {
      case BITMAP -> dialect.bitStrings().isPresent();
      case FACET, FURTHER_ROW -> dialect.has(Feature.POSITIONAL_FORMAT);
      case INDEXED_FACET -> dialect.has(Feature.ARRAY_INDEXES);
      case FACET_BLOCK, ROW_BLOCK -> !dialect.has(Feature.POSITIONAL_FORMAT);
      case WRITTEN_PART -> !dialect.isEmbedded();
      default -> true;
    };
  }

  /** An empty batch of rows for this table. */
  public Batch batch(Dialect dialect, String schema) {
    StorageDialect storage = dialect.storage(schema);
    return this == FACET_BLOCK || this == ROW_BLOCK
        ? storage.blockBatch(columns())
        : storage.batch(columns());
  }

  public String tableName() {
    return "stored_" + name().toLowerCase(Locale.ROOT);
  }

  /** The statement that inserts a query's rows, whose columns are in this table's order. */
  public Query insertFrom(String schema, Select<?> rows) {
    List<Field<Object>> fields = columns().stream().map(DSL::name).map(DSL::field).toList();
    return DSL.insertInto(DSL.table(DSL.name(schema, tableName())), fields).select(rows);
  }

  private List<String> columns() {
    return List.of(("run_id " + columnsAfterRunId).split(" "));
  }
}
