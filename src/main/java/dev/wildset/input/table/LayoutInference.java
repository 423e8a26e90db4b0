package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Infers the layout of a table when the user gave none, or fails with a list of the choices. */
public final class LayoutInference {
  /** A column holds categories if it has at most this many values in {@link #MANY_ROWS} rows. */
  private static final int FEW_VALUES = 20;

  private static final int MANY_ROWS = 100;

  private final Source source;
  private final RowSample sample;
  private final ColumnEvidence evidence;

  /** The columns to which no option has given a role yet. */
  private final List<Integer> unassigned;

  private LayoutInference(Source source, RowSample sample) {
    this.source = source;
    this.sample = sample;
    this.evidence = new ColumnEvidence(sample);
    this.unassigned = ColumnRoles.itemColumns(source, sample.columns());
  }

  /**
   * Returns the source with the options added that determine its layout.
   *
   * @param sampleFor gives the sample under other options, which may change the header row
   */
  public static Source complete(
      Source source, RowSample sample, Function<Source, RowSample> sampleFor) {
    if (source.has(Option.ITEM) || source.has(Option.ITEMS)) {
      return source;
    }
    LayoutInference inference = new LayoutInference(source, sample);
    if (inference.startsWithItemCount()) {
      String sizes = inference.typed(inference.unassigned.get(0));
      return complete(source.with(Option.SKIP_COLUMNS, sizes), sample, sampleFor);
    }
    if (source.layout().isPresent()) {
      return inference.completeGivenLayout();
    }
    return inference
        .unambiguousLayout()
        .orElseThrow(
            () ->
                new AmbiguousLayout(source)
                    .error(
                        sampleFor,
                        new CandidateReadings(source, sample).ranked(inference.rowId())));
  }

  /** Finds what a given layout leaves open: a column of lists, and a leading id column. */
  private Source completeGivenLayout() {
    if (unassigned.isEmpty()
        || !(source.isBaskets() || source.layout().orElseThrow() == Layout.ONE_HOT)) {
      return source;
    }
    boolean hasId = !source.has(Option.COLUMNS) && isNamedId(unassigned.get(0)) && startsWithId();
    return tryLists().orElseGet(() -> withLeadingId(source, hasId));
  }

  private Optional<Source> unambiguousLayout() {
    if (source.has(Option.BINS)) {
      return Optional.of(source.with(Layout.CATEGORICAL));
    }
    if (source.has(Option.QUANTITY)) {
      if (unassigned.size() < (source.has(Option.TID) ? 1 : 2) || choosesColumns(source)) {
        throw badInput(
            "--quantity is for order lines. Name their columns with --tid and --item. The columns"
                + " of %s are %s.",
            source.name(), sample.columns());
      }
      return tryOrderLines();
    }
    if (sample.rows().isEmpty() || unassigned.isEmpty()) {
      return Optional.of(source.with(Layout.BASKETS));
    }
    return tryOneHot()
        .or(this::tryOrderLines)
        .or(this::tryLists)
        .or(this::tryBaskets)
        .or(this::tryCategorical);
  }

  private Optional<Source> tryOneHot() {
    Optional<Integer> id = rowId();
    List<Integer> oneHotColumns = columnsWhere(column -> !id.equals(Optional.of(column)));
    boolean holdsQuantities =
        oneHotColumns.size() > 2
            && !sample.isRagged()
            && sample.all(oneHotColumns, cell -> OneHotValue.of(cell) != OneHotValue.NEITHER)
            && oneHotColumns.stream().allMatch(column -> sample.countOff(column) > 0)
            && 2 * oneHotColumns.stream().mapToLong(sample::countOff).sum()
                > (long) sample.rows().size() * oneHotColumns.size();
    boolean fits =
        sample.hasHeader()
            && oneHotColumns.size() >= 2
            && (holdsQuantities || sample.all(oneHotColumns, OneHotValue::isYesOrNo));
    return fits
        ? Optional.of(
            source.with(Layout.ONE_HOT).with(Option.TID, id.map(this::typed).orElse(null)))
        : Optional.empty();
  }

  private Optional<Source> tryOrderLines() {
    List<Integer> ids = columnsWhere(column -> isNamedId(column) && hasRepeats(column));
    if (ids.isEmpty()) {
      // A large, shuffled table may repeat no id in its first rows. A bare "id" is a row number.
      ids = columnsWhere(column -> isNamedId(column) && !name(column).equalsIgnoreCase("id"));
    }
    List<Integer> items =
        source.has(Option.TID) && unassigned.size() == 1
            ? unassigned
            : columnsWhere(column -> ColumnNameHints.isItem(name(column)));
    if (items.size() != 1
        || evidence.holdsLists(items.get(0))
        || choosesColumns(source)
        || !(source.has(Option.TID) || ids.size() == 1)) {
      return Optional.empty();
    }
    int id = ids.isEmpty() ? 0 : ids.get(0);
    boolean idsRestart =
        !source.has(Option.TID)
            && !source.isGrouped()
            && evidence
                .scopeOf(id, items.get(0))
                .filter(scope -> ColumnNameHints.isStore(name(scope)) || evidence.isTime(scope))
                .filter(scope -> evidence.restartsWith(scope, id))
                .isPresent();
    return idsRestart ? Optional.empty() : Optional.of(asOrderLines(id, items.get(0)));
  }

  private Optional<Source> tryLists() {
    List<Integer> lists =
        columnsWhere(
            column ->
                (unassigned.size() == 1 || ColumnNameHints.isList(name(column)))
                    && evidence.holdsLists(column));
    if (lists.size() != 1
        || choosesColumns(source)
        || source.layout().orElse(Layout.BASKETS) != Layout.BASKETS) {
      return Optional.empty();
    }
    return Optional.of(
        withLeadingId(
            source.with(Option.ITEMS, typed(lists.get(0))),
            !lists.contains(unassigned.get(0)) && startsWithId()));
  }

  private Optional<Source> tryBaskets() {
    boolean startsWithId = startsWithId();
    boolean isNamedId = sample.hasHeader() && isNamedId(unassigned.get(0));
    boolean fits =
        sample.hasHeader()
            ? ColumnNameHints.isBasketHeader(unassigned.stream().map(this::name).toList())
                && columnsWhere(this::isNamedId).size() == (startsWithId ? 1 : 0)
            : sample.isRagged() || sample.columns().size() == 1;
    if (!fits
        || startsWithId != isNamedId
        || (!sample.isRagged() && unassigned.stream().anyMatch(evidence::holdsLists))) {
      return Optional.empty();
    }
    return Optional.of(withLeadingId(source.with(Layout.BASKETS), startsWithId));
  }

  private Optional<Source> tryCategorical() {
    boolean fits =
        sample.hasHeader()
            && unassigned.size() > 3
            && sample.rows().size() >= MANY_ROWS
            && !sample.isRagged()
            && columnsWhere(this::isNamedId).isEmpty()
            && unassigned.stream().allMatch(column -> sample.distinct(column) <= FEW_VALUES);
    return fits ? Optional.of(source.with(Layout.CATEGORICAL)) : Optional.empty();
  }

  /** The column that identifies each row: the first, or a later one with the name of an id. */
  private Optional<Integer> rowId() {
    if (startsWithId()) {
      return Optional.of(unassigned.get(0));
    }
    boolean isOpen = !source.has(Option.TID) && !source.has(Option.COLUMNS);
    return columnsWhere(c -> isOpen && isNamedId(c) && sample.looksLikeId(c)).stream().findFirst();
  }

  /** Whether the first unassigned column looks like a transaction id, by its name or values. */
  private boolean startsWithId() {
    if (source.has(Option.TID) || unassigned.size() < 2) {
      return false;
    }
    int first = unassigned.get(0);
    if (isNamedId(first)) {
      return !hasRepeats(first);
    }
    Set<String> values = new HashSet<>(sample.column(first));
    return sample.looksLikeId(first)
        && sample.all(
            unassigned.subList(1, unassigned.size()),
            cell -> OneHotValue.isYesOrNo(cell) || !values.contains(cell));
  }

  /** Whether the first column has a name such as "Items" but only counts the cells after it. */
  private boolean startsWithItemCount() {
    return unassigned.size() > 2
        && unassigned.get(0) == 0
        && !choosesColumns(source)
        && ColumnNameHints.isList(name(0))
        && source.layout().orElse(Layout.BASKETS) == Layout.BASKETS
        && sample.rows().stream()
            .allMatch(row -> row.get(0).equals("" + (RowSample.width(row) - 1)));
  }

  private boolean isNamedId(int column) {
    return ColumnNameHints.isId(name(column));
  }

  private boolean hasRepeats(int column) {
    return sample.distinct(column) < sample.rows().size();
  }

  static boolean choosesColumns(Source source) {
    return source.has(Option.COLUMNS) || source.has(Option.SKIP_COLUMNS);
  }

  private Source asOrderLines(int id, int item) {
    return source
        .with(Option.TID, source.has(Option.TID) ? null : typed(id))
        .with(Option.ITEM, typed(item));
  }

  private Source withLeadingId(Source base, boolean startsWithId) {
    return base.with(Option.TID, startsWithId ? typed(unassigned.get(0)) : null);
  }

  private String typed(int column) {
    return sample.columns().typed(column);
  }

  private String name(int column) {
    return sample.columns().name(column);
  }

  private List<Integer> columnsWhere(IntPredicate test) {
    return unassigned.stream().filter(test::test).toList();
  }
}
