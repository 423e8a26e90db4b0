package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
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

  /** The columns to which no option has given a role yet. */
  private final List<Integer> unassigned;

  private LayoutInference(Source source, RowSample sample) {
    this.source = source;
    this.sample = sample;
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
      String sizes = inference.name(inference.unassigned.get(0));
      return complete(source.with(Option.SKIP_COLUMNS, sizes), sample, sampleFor);
    }
    if (source.layout().isPresent()) {
      return inference.completeGivenLayout();
    }
    return inference
        .unambiguousLayout()
        .orElseThrow(() -> new AmbiguousLayout(source).error(sampleFor, inference.choices()));
  }

  /** Adds a warning if the first column of items looks like a transaction id. */
  public static ReadSummary warnOfIdAmongItems(
      ReadSummary summary, ColumnRoles roles, RowSample sample) {
    if (!roles.tid().isEmpty() || roles.items().size() < 2) {
      return summary;
    }
    int first = roles.items().get(0);
    String name = roles.columns().name(first);
    return summary.warnIf(
        sample.looksLikeId(first)
            && (ColumnNameHints.isId(name) || sample.rows().size() >= FEW_VALUES),
        "Column %s is read as items, but every row has another value there. If it identifies the"
            + " transaction, add %s.",
        CharSlice.quote(name),
        ShellFlags.of(Option.TID, name));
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
      return Optional.of(withLayout(Layout.CATEGORICAL));
    }
    if (sample.rows().isEmpty() || unassigned.isEmpty()) {
      return Optional.of(withLayout(Layout.BASKETS));
    }
    return tryOneHot()
        .or(this::tryOrderLines)
        .or(this::tryLists)
        .or(this::tryBaskets)
        .or(this::tryCategorical);
  }

  private Optional<Source> tryOneHot() {
    boolean startsWithId = startsWithId();
    List<Integer> oneHotColumns = unassigned.subList(startsWithId ? 1 : 0, unassigned.size());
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
        ? Optional.of(withLeadingId(withLayout(Layout.ONE_HOT), startsWithId))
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
        || holdsLists(items.get(0))
        || choosesColumns()
        || !(source.has(Option.TID) || ids.size() == 1)) {
      return Optional.empty();
    }
    return Optional.of(asOrderLines(ids.isEmpty() ? 0 : ids.get(0), items.get(0)));
  }

  private Optional<Source> tryLists() {
    List<Integer> lists =
        columnsWhere(
            column ->
                (unassigned.size() == 1 || ColumnNameHints.isList(name(column)))
                    && holdsLists(column));
    if (lists.size() != 1
        || choosesColumns()
        || source.layout().orElse(Layout.BASKETS) != Layout.BASKETS) {
      return Optional.empty();
    }
    return Optional.of(
        withLeadingId(
            source.with(Option.ITEMS, name(lists.get(0))),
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
        || (!sample.isRagged() && unassigned.stream().anyMatch(this::holdsLists))) {
      return Optional.empty();
    }
    return Optional.of(withLeadingId(withLayout(Layout.BASKETS), startsWithId));
  }

  private Optional<Source> tryCategorical() {
    boolean fits =
        sample.hasHeader()
            && unassigned.size() > 3
            && sample.rows().size() >= MANY_ROWS
            && !sample.isRagged()
            && columnsWhere(this::isNamedId).isEmpty()
            && unassigned.stream().allMatch(column -> sample.distinct(column) <= FEW_VALUES);
    return fits ? Optional.of(withLayout(Layout.CATEGORICAL)) : Optional.empty();
  }

  /** The ways to read the table that are worth offering, the likeliest first. */
  private Set<Source> choices() {
    Set<Source> choices = new LinkedHashSet<>();
    boolean startsWithId = startsWithId();
    // One-hot comes first, because its preview fails unless every cell is yes, no or a quantity.
    choices.add(withLeadingId(withLayout(Layout.ONE_HOT), startsWithId));
    if (!choosesColumns()) {
      for (int column : columnsWhere(this::holdsLists).stream().limit(1).toList()) {
        choices.add(withLeadingId(source.with(Option.ITEMS, name(column)), startsWithId));
      }
      int id = likeliestId();
      List<Integer> items = columnsWhere(column -> source.has(Option.TID) || column != id);
      Comparator<Integer> likelierFirst =
          Comparator.comparing((Integer column) -> !ColumnNameHints.isItem(name(column)))
              .thenComparing(column -> -sample.distinct(column));
      for (int item : items.stream().sorted(likelierFirst).limit(2).toList()) {
        choices.add(asOrderLines(id, item));
      }
    }
    for (Layout layout : List.of(Layout.CATEGORICAL, Layout.ONE_HOT, Layout.BASKETS)) {
      choices.add(withLeadingId(withLayout(layout), startsWithId));
      choices.add(withLayout(layout));
    }
    return choices;
  }

  private int likeliestId() {
    return unassigned.stream()
        .min(
            Comparator.comparing((Integer column) -> !isNamedId(column))
                .thenComparing(column -> !hasRepeats(column)))
        .orElseThrow();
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
        && !choosesColumns()
        && ColumnNameHints.isList(name(0))
        && source.layout().orElse(Layout.BASKETS) == Layout.BASKETS
        && sample.rows().stream()
            .allMatch(row -> row.get(0).equals("" + (RowSample.width(row) - 1)));
  }

  private boolean holdsLists(int column) {
    return 3 * sample.column(column).stream().filter(ListSyntax::suggestsList).count()
        > sample.rows().size();
  }

  private boolean isNamedId(int column) {
    return ColumnNameHints.isId(name(column));
  }

  private boolean hasRepeats(int column) {
    return sample.distinct(column) < sample.rows().size();
  }

  private boolean choosesColumns() {
    return source.has(Option.COLUMNS) || source.has(Option.SKIP_COLUMNS);
  }

  private Source asOrderLines(int id, int item) {
    return source
        .with(Option.TID, source.has(Option.TID) ? null : name(id))
        .with(Option.ITEM, name(item));
  }

  private Source withLayout(Layout layout) {
    return source.with(Option.LAYOUT, layout.toString());
  }

  private Source withLeadingId(Source base, boolean startsWithId) {
    return base.with(Option.TID, startsWithId ? name(unassigned.get(0)) : null);
  }

  private String name(int column) {
    return sample.columns().name(column);
  }

  private List<Integer> columnsWhere(IntPredicate test) {
    return unassigned.stream().filter(test::test).toList();
  }
}
