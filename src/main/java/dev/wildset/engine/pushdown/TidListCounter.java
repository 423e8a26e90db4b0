package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.COUNT;
import static dev.wildset.db.work.WorkColumns.FACE;
import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.ITEMS;
import static dev.wildset.db.work.WorkColumns.MASK;
import static dev.wildset.db.work.WorkColumns.PIECE;
import static dev.wildset.db.work.WorkColumns.ROOT;
import static dev.wildset.db.work.WorkColumns.TID;
import static dev.wildset.db.work.WorkColumns.TIDS;
import static dev.wildset.engine.projection.FrequentItems.rarest;
import static dev.wildset.engine.pushdown.FrequentExtensions.NONE;
import static org.jooq.impl.DSL.arrayAgg;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.engine.projection.FrequentItems;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * The {@code tidlist} engine. Every face is counted from the tid-list of its rarest item, its
 * <em>root</em>. That list is intersected with those of all other items at once, by fetching its
 * transactions and counting what they hold; the frequent items are the root's <em>partners</em>.
 *
 * <p>A larger face with this root can hold only its partners. So the root's transactions are cut
 * down to the partners, and equal ones are merged. All further questions about the root go to this
 * much smaller <em>projection</em>.
 */
final class TidListCounter implements ExtensionCounter {
  /** The fixed cost of parsing a question and looking up its root. */
  static final int ROWS_PER_QUESTION = 200;

  private final WorkTables workTables;
  private final WorkDialect dialect;
  private final TidListTable layout;
  private final FrequentItems frequent;
  private final double meanLength;
  private final Table<?> transactions;
  private final Table<?> projections;
  private final Map<Integer, FrequentExtensions> partners = new ConcurrentHashMap<>();
  private final BitSet projected = new BitSet();

  TidListCounter(WorkTables workTables, TidListTable layout, FrequentItems frequent) {
    this.workTables = workTables;
    this.dialect = workTables.dialect();
    this.layout = layout;
    this.frequent = frequent;
    meanLength = frequent.density() * frequent.universe();
    transactions = transactions();
    projections = workTables.create("projections", List.of(ROOT, ITEMS, COUNT));
    workTables.index(projections, List.of(ROOT));
  }

  @Override
  public double cost(Question question) {
    return cost(rarest(question.face()));
  }

  @Override
  public Map<ItemSet, FrequentExtensions> count(List<Question> questions) {
    List<ItemSet> faces = questions.stream().map(Question::face).toList();
    findPartners(faces.stream().map(FrequentItems::rarest).distinct().toList());
    List<ItemSet> open = faces.stream().filter(this::needsProjection).toList();
    project(open.stream().map(FrequentItems::rarest).distinct().toList());
    Map<ItemSet, FrequentExtensions> counted = new HashMap<>(countInProjections(open));
    faces.forEach(f -> counted.putIfAbsent(f, f.size() == 1 ? partners(f.get(0)) : NONE));
    return counted;
  }

  @Override
  public void close() {
    workTables.drop(projections);
    workTables.drop(transactions);
  }

  /** A new table of {@code TID} and {@code ITEMS}: the transactions, cut to the frequent items. */
  private Table<?> transactions() {
    Table<?> table = workTables.create("transactions", List.of(TID, ITEMS));
    Unnested<Integer> tids = dialect.unnest(layout.lists(), TIDS, "t");
    layout.fill(
        "cutting transactions to the frequent items",
        table,
        piece ->
            select(tids.member(), arrayAgg(ITEM))
                .from(tids.table())
                .where(PIECE.eq(piece), ITEM.lt(frequent.universe()), tids.exists())
                .groupBy(tids.member()));
    workTables.index(table, List.of(TID));
    return table;
  }

  private double cost(int root) {
    return (frequent.count(root) * (1 + meanLength) + ROWS_PER_QUESTION)
        / dialect.rowsPerStatement();
  }

  private FrequentExtensions partners(int root) {
    return Objects.requireNonNull(partners.get(root));
  }

  /** Whether the face's other items are all partners of its root, and a partner is left to add. */
  private boolean needsProjection(ItemSet face) {
    ItemSet others = partners(rarest(face)).items();
    int size = face.size() - 1;
    return size > 0 && others.size() > size && others.intersectionSize(face) == size;
  }

  private void findPartners(List<Integer> roots) {
    List<ItemSet> unknown =
        roots.stream().filter(root -> !partners.containsKey(root)).map(ItemSet::of).toList();
    Function<ItemSet, List<?>> cells = root -> List.of(root.get(0));
    ask(
            "intersecting tid-lists",
            unknown,
            List.of(ROOT),
            cells,
            from -> holders(from, 0, 1),
            DSL.count())
        .forEach((root, found) -> partners.put(root.get(0), found));
  }

  /** Builds the missing projections. The lock keeps other threads from reading a partial one. */
  private synchronized void project(List<Integer> roots) {
    List<Integer> missing = roots.stream().filter(root -> !projected.get(root)).toList();
    if (missing.isEmpty()) {
      return;
    }
    double cost = missing.stream().mapToDouble(this::cost).sum();
    int shares = Math.min(workTables.statementsFor(cost), layout.segment().pieces());
    Statements statements = workTables.statements();
    workTables.inParallel(
        shares,
        i -> statements.executeByIndex("projecting transactions", projection(missing, i, shares)));
    missing.forEach(projected::set);
  }

  /** Leaves out transactions with only one partner, which cannot hold an extension of a face. */
  private Query projection(List<Integer> roots, int share, int shares) {
    Table<?> asked =
        QuestionBatch.table(
            roots,
            List.of(ROOT, MASK),
            root -> List.of(root, dialect.mask(partners(root).items(), frequent.universe())));
    Table<?> cut =
        select(ROOT, dialect.masked(ITEMS, MASK).as(FACE))
            .from(holders(asked, share, shares))
            // The offset stops the planner from computing the masked array again at each use.
            .offset(0)
            .asTable("cut");
    return insertInto(projections)
        .select(
            select(ROOT, FACE, DSL.count())
                .from(cut)
                .groupBy(ROOT, FACE)
                .having(cardinality(FACE).gt(1)));
  }

  /** Joins each asked root with its transactions, within one of several shares of the pieces. */
  private Table<?> holders(Table<?> asked, int share, int shares) {
    Table<?> lists = asked.leftJoin(layout.lists()).on(ITEM.eq(ROOT), PIECE.mod(shares).eq(share));
    return dialect.joinAny(lists, TIDS, transactions, TID);
  }

  private Map<ItemSet, FrequentExtensions> countInProjections(List<ItemSet> faces) {
    int longest = faces.stream().mapToInt(face -> face.size() - 1).max().orElse(1);
    Condition holds = ROOT.eq(ITEM).and(dialect.containsAll(ITEMS, FACE, longest));
    return ask(
        "counting support in projections",
        faces,
        List.of(ITEM, FACE),
        face -> List.of(rarest(face), dialect.array(face.without(rarest(face)))),
        from -> from.leftJoin(projections).on(holds),
        sum(COUNT).coerce(Integer.class));
  }

  /** Counts the {@code ITEMS} of the rows that each question is joined with. */
  private Map<ItemSet, FrequentExtensions> ask(
      String purpose,
      List<ItemSet> faces,
      List<Field<?>> columns,
      Function<ItemSet, List<?>> cells,
      UnaryOperator<Table<?>> holders,
      Field<Integer> count) {
    if (faces.isEmpty()) {
      return Map.of();
    }
    Select<?> counts =
        dialect.forEachQuestion(
            QuestionBatch.table(faces, columns, cells),
            (from, key) -> {
              Unnested<Integer> items = dialect.unnest(holders.apply(from), ITEMS, "i");
              return select(key)
                  .select(items.member(), count)
                  .from(items.table())
                  .where(items.exists())
                  .groupBy(Stream.concat(key.stream(), Stream.of(items.member())).toList())
                  .having(count.ge(frequent.minCount()));
            });
    return QuestionBatch.answers(workTables.statements(), purpose, counts, faces);
  }
}
