package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.BITS;
import static dev.wildset.db.work.WorkColumns.CANDIDATES;
import static dev.wildset.db.work.WorkColumns.CHUNK;
import static dev.wildset.db.work.WorkColumns.FACE;
import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.QUESTION;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.work.WorkColumns;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * The {@code bitmap} engine. In each chunk of transactions an aggregate intersects the bitmaps of a
 * face, and the bits that the result shares with the bitmap of each candidate item are counted.
 */
final class BitmapCounter implements ExtensionCounter {
  /** The widest power of two that PostgreSQL neither compresses nor moves out of its row. */
  static final int WIDEST_CHUNK = 8192;

  /** Fetching and combining a bitmap takes about as long as this many plain rows. */
  static final double ROWS_PER_BITMAP = 20;

  /** The column that holds an item and a chunk as one key. */
  private static final Field<Long> SLOT = field(DSL.name("slot"), Long.class);

  private final WorkTables workTables;
  private final WorkDialect dialect;

  private final int chunks;
  private final TidListTable layout;
  private final FrequentItems frequent;
  private final int width;
  private @Nullable Table<?> built;

  BitmapCounter(WorkTables workTables, TidListTable layout, FrequentItems frequent) {
    this.workTables = workTables;
    this.dialect = workTables.dialect();
    this.layout = layout;
    this.frequent = frequent;

    Segment segment = layout.segment();
    int needed = (segment.transactions() / 8 + 1) * 8;
    width = Math.min(needed, Math.min(WIDEST_CHUNK, segment.pieceLength()));
    chunks = (segment.transactions() - 1) / width + 1;
  }

  /** Builds the bitmaps on first use. They are never needed if all the data fits in memory. */
  private synchronized Table<?> bitmaps() {
    if (built != null) {
      return built;
    }
    Table<?> table = workTables.create("bitmaps", List.of(SLOT, ITEM, CHUNK, BITS));
    layout.fill(
        "building bitmaps",
        table,
        piece ->
            select(slot(ITEM, CHUNK), ITEM, CHUNK, BITS)
                .from(layout.bitmaps(piece, frequent.universe(), width)));
    workTables.index(table, List.of(ITEM), List.of(SLOT));
    built = table;
    return table;
  }

  @Override
  public double cost(Question question) {
    int items = question.face().size() + question.candidates().size();
    return ROWS_PER_BITMAP * chunks * items / dialect.rowsPerStatement();
  }

  @Override
  public Map<ItemSet, FrequentExtensions> count(List<Question> questions) {
    Table<?> faces = faces(questions);
    Unnested<Integer> candidates = dialect.unnest(faces, CANDIDATES, "c");
    Table<?> extension = bitmaps().as("extension");
    Field<?>[] bits = {WorkColumns.of(faces, BITS), WorkColumns.of(extension, BITS)};
    Field<BigDecimal> count = sum(field(dialect.bitmaps().andCount(), Integer.class, bits));
    Select<?> counts =
        select(QUESTION, ITEM, count)
            .from(candidates.table())
            .join(extension)
            .on(SLOT.eq(slot(candidates.member(), WorkColumns.of(faces, CHUNK))))
            .groupBy(QUESTION, ITEM)
            .having(count.ge(BigDecimal.valueOf(frequent.minCount())));
    Map<ItemSet, FrequentExtensions> found =
        QuestionBatch.answers(
            workTables.statements(),
            "counting support with bitmaps",
            counts,
            questions.stream().map(Question::face).toList());
    questions.forEach(
        q -> found.computeIfPresent(q.face(), (face, all) -> all.among(q.candidates())));
    return found;
  }

  @Override
  public synchronized void close() {
    if (built != null) {
      workTables.drop(built);
    }
  }

  /**
   * Combines item and chunk in one key. With two keys, a planner may look up the item alone and
   * then filter all its chunks.
   */
  private Field<Long> slot(Field<Integer> item, Field<Integer> chunk) {
    return item.cast(Long.class).times(chunks).plus(chunk);
  }

  /**
   * The bitmap of each question's face, by chunk. A chunk in which one of the face's items has no
   * row would be all zeros, and is left out.
   */
  private Table<?> faces(List<Question> questions) {
    Table<?> asked =
        QuestionBatch.table(
            questions,
            List.of(FACE, CANDIDATES),
            one -> List.of(dialect.array(one.face()), dialect.array(one.candidates())));
    Unnested<Integer> items = dialect.unnest(asked, FACE, "f");
    return select(
            QUESTION, CANDIDATES, CHUNK, field(dialect.bitmaps().intersection(), BITS).as(BITS))
        .from(items.table())
        .join(bitmaps())
        .on(ITEM.eq(items.member()))
        .groupBy(QUESTION, CHUNK, CANDIDATES)
        .having(DSL.count().eq(DSL.max(cardinality(FACE))))
        .asTable("faces");
  }
}
