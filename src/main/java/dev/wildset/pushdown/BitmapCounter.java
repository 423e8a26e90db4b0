package dev.wildset.pushdown;

import static dev.wildset.pushdown.Columns.BITS;
import static dev.wildset.pushdown.Columns.CANDIDATES;
import static dev.wildset.pushdown.Columns.CHUNK;
import static dev.wildset.pushdown.Columns.FACE;
import static dev.wildset.pushdown.Columns.ITEM;
import static dev.wildset.pushdown.Columns.QUESTION;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.row;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.values;

import dev.wildset.facets.Complex.Question;
import dev.wildset.pushdown.Baskets.Segment;
import dev.wildset.pushdown.WorkDialect.Unnested;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jooq.Field;
import org.jooq.RowN;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * The {@code bitmap} engine. In each chunk of transactions an aggregate intersects the bitmaps of a
 * face, and the result meets the bitmap of each candidate.
 */
final class BitmapCounter implements Counter {
  /** The widest power of two that PostgreSQL neither compresses nor moves out of its row. */
  private static final int WIDEST_CHUNK = 8192;

  /** Bitmaps that one statement touches. */
  private static final double CAPACITY = 100_000;

  private final Workshop workshop;
  private final WorkDialect dialect;
  private final int minCount;
  private final int chunks;
  private final TidLists layout;
  private final int universe;
  private final int width;
  private @Nullable Table<?> built;

  BitmapCounter(Workshop workshop, TidLists layout, FrequentItems items) {
    this.workshop = workshop;
    this.dialect = workshop.dialect();
    this.layout = layout;
    this.universe = items.universe();
    this.minCount = items.minCount();
    Segment segment = layout.segment();
    int needed = (segment.transactions() / 8 + 1) * 8;
    width = Math.min(needed, Math.min(WIDEST_CHUNK, segment.pieceLength()));
    chunks = (segment.transactions() - 1) / width + 1;
  }

  /** They are built when first needed, which is never if all the data can be pulled. */
  private synchronized Table<?> bitmaps() {
    if (built != null) {
      return built;
    }
    Table<?> table = workshop.create("bitmaps", List.of(ITEM, CHUNK, BITS));
    layout.eachPiece(
        "building bitmaps",
        piece ->
            insertInto(table, List.of(ITEM, CHUNK, BITS))
                .select(layout.bitmaps(piece, universe, width)));
    workshop.index(table, List.of(ITEM, CHUNK));
    built = table;
    return table;
  }

  @Override
  public double cost(Question question) {
    return (double) chunks * (question.face().size() + question.candidates().size()) / CAPACITY;
  }

  @Override
  public List<Extensions> count(List<Question> questions) {
    Unnested<Integer> candidates = dialect.unnest(faces(questions), CANDIDATES, "c");
    Table<?> extension = bitmaps().as("extension");
    Field<BigDecimal> count =
        sum(dialect.andCount(Columns.of(DSL.table("faces"), BITS), Columns.of(extension, BITS)));
    Select<?> counts =
        select(QUESTION, ITEM, count)
            .from(candidates.table())
            .join(extension)
            .on(ITEM.eq(candidates.member()))
            .and(Columns.of(extension, CHUNK).eq(Columns.of(DSL.table("faces"), CHUNK)))
            .groupBy(QUESTION, ITEM)
            .having(count.ge(BigDecimal.valueOf(minCount)));
    Answers answers = new Answers(questions.size());
    workshop.statements().fetch("counting support with bitmaps", counts, answers);
    return IntStream.range(0, questions.size())
        .mapToObj(i -> answers.to(i).among(questions.get(i).candidates()))
        .toList();
  }

  @Override
  public synchronized void close() {
    if (built != null) {
      workshop.drop(built);
    }
  }

  /** A chunk that lacks a row for any item of the face is all zeros, and is left out. */
  private Table<?> faces(List<Question> questions) {
    RowN[] rows = new RowN[questions.size()];
    for (int i = 0; i < rows.length; i++) {
      Question question = questions.get(i);
      rows[i] =
          row(List.of(i, dialect.array(question.face()), dialect.array(question.candidates())));
    }
    Table<?> asked =
        values(rows).as("asked", QUESTION.getName(), FACE.getName(), CANDIDATES.getName());
    Unnested<Integer> items = dialect.unnest(asked, FACE, "f");
    return select(QUESTION, CANDIDATES, CHUNK, dialect.intersection(BITS).as(BITS))
        .from(items.table())
        .join(bitmaps())
        .on(ITEM.eq(items.member()))
        .groupBy(QUESTION, CHUNK, cardinality(FACE), CANDIDATES)
        .having(DSL.count().eq(DSL.max(cardinality(FACE))))
        .asTable("faces");
  }
}
