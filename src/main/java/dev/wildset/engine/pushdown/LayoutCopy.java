package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.BASKET;
import static dev.wildset.db.work.WorkColumns.BITS;
import static dev.wildset.db.work.WorkColumns.CHUNK;
import static dev.wildset.db.work.WorkColumns.COUNT;
import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.LABEL;
import static dev.wildset.db.work.WorkColumns.LINE_ID;
import static dev.wildset.db.work.WorkColumns.NAME;
import static dev.wildset.db.work.WorkColumns.PIECE;
import static dev.wildset.db.work.WorkColumns.SOURCE_ID;
import static dev.wildset.db.work.WorkColumns.TIDS;
import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_TID_LIST;
import static dev.wildset.store.layout.LayoutWriter.bitmapFrom;
import static dev.wildset.store.layout.StoredLayout.BITMAP_CHUNK;
import static dev.wildset.store.layout.StoredLayout.SOURCE_ID_CHUNK;
import static org.jooq.impl.DSL.arrayAgg;
import static org.jooq.impl.DSL.castNull;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.generateSeries;
import static org.jooq.impl.DSL.inline;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.table;

import dev.wildset.db.Dialect.BitStrings;
import dev.wildset.db.work.WorkColumns;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import dev.wildset.store.layout.StoredLayout;
import dev.wildset.store.schema.DataTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/** Copies a {@link StoredLayout} from and to the work tables, inside the database. */
final class LayoutCopy {
  private final WorkTables workTables;
  private final int runId;
  private final int transactions;
  private final Optional<BitStrings> bitStrings;

  LayoutCopy(WorkTables workTables, int runId, int transactions) {
    this.workTables = workTables;
    this.runId = runId;
    this.transactions = transactions;
    bitStrings = workTables.store().database().dialect().bitStrings();
  }

  /** Writes everything. No view shows it until the run is published. */
  void write(TidListTable layout, ItemTable items, Map<String, String> labels) {
    if (labels.isEmpty()) {
      writeItems(layout.items(), castNull(String.class));
    } else {
      writeLabelledItems(layout.items(), labels);
    }
    int bitmapItems = bitStrings.isPresent() ? items.universe(bitmapFrom(transactions)) : 0;
    layout.eachPiece("storing the source's ids", piece -> sourceIds(layout.segment(), piece));
    layout.eachPiece("storing the tid-lists", piece -> lists(layout, piece, bitmapItems));
    if (bitmapItems > 0) {
      layout.eachPiece("storing the bitmaps", piece -> bitmaps(layout, piece, bitmapItems));
    }
  }

  /** Inserts an order line for each occurrence of an item that has at least this count. */
  void copyLines(Table<?> lines, int minCount) {

    Condition wanted = STORED_ITEM.RUN_ID.eq(runId).and(STORED_ITEM.COUNT.ge(minCount));
    Table<?> all = generateSeries(0, transactions - 1).as("series", "n");
    Field<Integer> n = field(name("series", "n"), Integer.class);
    Table<?> lists =
        STORED_ITEM
            .leftJoin(STORED_TID_LIST)
            .on(STORED_TID_LIST.RUN_ID.eq(runId), STORED_TID_LIST.ITEM_ID.eq(STORED_ITEM.ITEM_ID));
    Unnested<Integer> tids = workTables.dialect().unnest(lists, STORED_TID_LIST.TIDS, "t");
    Select<?> listed =
        select(tids.member().cast(String.class), STORED_ITEM.ITEM)
            .from(tids.table())
            .where(wanted, tids.exists());
    List<Query> copies = new ArrayList<>();
    copies.add(insertInto(lines, LINE_ID).select(select(n.cast(String.class)).from(all)));
    copies.add(insertInto(lines).select(listed));
    bitStrings.ifPresent(
        sql -> copies.add(insertInto(lines).select(StoredLayout.bitmapLines(sql, runId, wanted))));
    workTables.statements().execute("reading the stored transactions", copies);
  }

  private void writeLabelledItems(Table<?> items, Map<String, String> labels) {
    Table<?> uploaded = workTables.create("labels", List.of(NAME, LABEL));
    LineUploader upload = new LineUploader(workTables.statements(), uploaded, 2);
    labels.forEach((item, label) -> upload.accept(null, item, label));
    upload.flush();
    workTables.statements().execute("indexing names", workTables.dialect().indexNames(uploaded));
    workTables.index(uploaded);
    Table<?> ranked = items.as("ranked");
    Table<?> named = uploaded.as("named");
    Field<String> name = WorkColumns.of(ranked, NAME);
    Select<?> joined =
        select(ITEM, COUNT, name, LABEL)
            .from(ranked)
            .leftJoin(named)
            .on(name.eq(WorkColumns.of(named, NAME)));
    writeItems(joined.asTable("labelled"), LABEL);
    workTables.drop(uploaded);
  }

  private void writeItems(Table<?> items, Field<String> label) {
    Select<?> rows = select(inline(runId), ITEM, COUNT, NAME, label).from(items);
    workTables.statements().execute("storing the items", List.of(insert(DataTable.ITEM, rows)));
  }

  private Query sourceIds(Segment segment, int piece) {
    Field<Integer> chunk = segment.tid().div(SOURCE_ID_CHUNK);
    return insert(
        DataTable.SOURCE_ID,
        select(inline(runId), chunk, arrayAgg(SOURCE_ID).orderBy(BASKET))
            .from(segment.table())
            .where(segment.piece(piece))
            .groupBy(chunk));
  }

  private Query lists(TidListTable layout, int piece, int fromItem) {
    Condition wanted = PIECE.eq(piece).and(ITEM.ge(fromItem));
    return insert(
        DataTable.TID_LIST,
        select(inline(runId), ITEM, PIECE, TIDS).from(layout.lists()).where(wanted));
  }

  private Query bitmaps(TidListTable layout, int piece, int universe) {
    Table<?> bitmaps = layout.bitmaps(piece, universe, BITMAP_CHUNK);
    return insert(DataTable.BITMAP, select(inline(runId), ITEM, CHUNK, BITS).from(bitmaps));
  }

  private Query insert(DataTable table, Select<?> rows) {
    return table.insertFrom(workTables.store().schema(), rows);
  }
}
