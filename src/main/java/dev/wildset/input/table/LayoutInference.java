package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Finds the layout of a table whose user did not say, or stops and shows the choices. */
public final class LayoutInference {
  /** A column of categories has at most this many values in a sample of at least that many rows. */
  private static final int FEW_VALUES = 20;

  private static final int MANY_ROWS = 100;

  private final Source source;
  private final RowSample sample;

  /** The columns that no option has given a part yet. */
  private final List<Integer> free;

  private LayoutInference(Source source, RowSample sample) {
    this.source = source;
    this.sample = sample;
    this.free = ColumnRoles.itemColumns(source, sample.columns());
  }

  /**
   * The source with the options added that settle its layout.
   *
   * @param sampleUnder the sample that other options would give, since they decide what a header is
   */
  public static Source complete(
      Source source, RowSample sample, Function<Source, RowSample> sampleUnder) {
    if (source.has(Option.ITEM) || source.has(Option.ITEMS)) {
      return source;
    }
    LayoutInference inference = new LayoutInference(source, sample);
    if (inference.leadsWithSize()) {
      String sizes = inference.name(inference.free.get(0));
      return complete(
          source.toBuilder().set(Option.SKIP_COLUMNS, sizes).build(), sample, sampleUnder);
    }
    if (source.layout().isPresent()) {
      return inference.withinLayout();
    }
    return inference
        .beyondDoubt()
        .orElseThrow(() -> AmbiguousLayout.between(source, sampleUnder, inference.choices()));
  }

  /** The reading with a warning if the first column of items looks like an id. */
  public static ReadSummary withStrayId(ReadSummary reading, ColumnRoles shape, RowSample sample) {
    if (!shape.tid().isEmpty() || shape.items().size() < 2) {
      return reading;
    }
    int first = shape.items().get(0);
    String name = shape.columns().name(first);
    if (!sample.isUnique(first)
        || !(ColumnNameHints.isId(name) || sample.rows().size() >= FEW_VALUES)) {
      return reading;
    }
    return reading.warn(
        "Column %s is read as items, but every row has another value there. If it identifies the"
            + " transaction, add %s.",
        CharSlice.of(name).quoted(), ShellFlags.of(Option.TID, name));
  }

  /** Baskets may be lists in one column, and a column that is called an id is not an item. */
  private Source withinLayout() {
    if (free.isEmpty()
        || !(source.isBaskets() || source.layout().orElseThrow() == Layout.ONE_HOT)) {
      return source;
    }
    boolean hasId =
        !source.has(Option.COLUMNS) && ColumnNameHints.isId(name(free.get(0))) && leadsWithId();
    return lists().orElseGet(() -> withLeadingId(source.toBuilder(), hasId));
  }

  private Optional<Source> beyondDoubt() {
    if (source.has(Option.BINS)) {
      return Optional.of(as(Layout.CATEGORICAL).build());
    }
    if (sample.rows().isEmpty() || free.isEmpty()) {
      return Optional.of(as(Layout.BASKETS).build());
    }
    return oneHot().or(this::orderLines).or(this::lists).or(this::baskets).or(this::categorical);
  }

  private Optional<Source> oneHot() {
    boolean leadsWithId = leadsWithId();
    List<Integer> marks = free.subList(leadsWithId ? 1 : 0, free.size());
    boolean holdsQuantities =
        marks.size() > 2
            && !sample.isRagged()
            && sample.all(marks, cell -> OneHotValue.of(CharSlice.of(cell)) != OneHotValue.NEITHER)
            && marks.stream().allMatch(column -> sample.shareOff(List.of(column)) > 0)
            && sample.shareOff(marks) > 0.5;
    if (!sample.hasHeader()
        || marks.size() < 2
        || !(holdsQuantities || sample.all(marks, OneHotValue::isSwitch))) {
      return Optional.empty();
    }
    return Optional.of(withLeadingId(as(Layout.ONE_HOT), leadsWithId));
  }

  private Optional<Source> orderLines() {
    List<Integer> ids = where(column -> ColumnNameHints.isId(name(column)) && repeats(column));
    if (ids.isEmpty()) {
      // In the first rows of a large, shuffled table no id need repeat. A bare "id" is the row's.
      ids =
          where(
              column -> ColumnNameHints.isId(name(column)) && !name(column).equalsIgnoreCase("id"));
    }
    List<Integer> items =
        source.has(Option.TID) && free.size() == 1
            ? free
            : where(column -> ColumnNameHints.isItem(name(column)));
    if (items.size() != 1
        || holdsLists(items.get(0))
        || choosesColumns()
        || !(source.has(Option.TID) || ids.size() == 1)) {
      return Optional.empty();
    }
    return Optional.of(asOrderLines(ids.isEmpty() ? 0 : ids.get(0), items.get(0)));
  }

  private Optional<Source> lists() {
    List<Integer> lists =
        where(
            column ->
                (free.size() == 1 || ColumnNameHints.isList(name(column))) && holdsLists(column));
    if (lists.size() != 1
        || choosesColumns()
        || source.layout().orElse(Layout.BASKETS) != Layout.BASKETS) {
      return Optional.empty();
    }
    return Optional.of(
        withLeadingId(
            source.toBuilder().set(Option.ITEMS, name(lists.get(0))),
            !lists.contains(free.get(0)) && leadsWithId()));
  }

  private Optional<Source> baskets() {
    boolean leadsWithId = leadsWithId();
    boolean isNamedId = sample.hasHeader() && ColumnNameHints.isId(name(free.get(0)));
    boolean fits =
        sample.hasHeader()
            ? ColumnNameHints.headsBaskets(free.stream().map(this::name).toList())
                && where(c -> ColumnNameHints.isId(name(c))).size() == (leadsWithId ? 1 : 0)
            : sample.isRagged() || sample.columns().size() == 1;
    if (!fits || leadsWithId != isNamedId || free.stream().anyMatch(this::holdsOnlyLists)) {
      return Optional.empty();
    }
    return Optional.of(withLeadingId(as(Layout.BASKETS), leadsWithId));
  }

  private Optional<Source> categorical() {
    boolean fits =
        sample.hasHeader()
            && free.size() > 3
            && sample.rows().size() >= MANY_ROWS
            && !sample.isRagged()
            && where(column -> ColumnNameHints.isId(name(column))).isEmpty()
            && free.stream().allMatch(column -> sample.distinct(column) <= FEW_VALUES);
    return fits ? Optional.of(as(Layout.CATEGORICAL).build()) : Optional.empty();
  }

  /** The readings worth showing, the likelier first. */
  private List<Source> choices() {
    List<Source> choices = new ArrayList<>();
    boolean leadsWithId = leadsWithId();
    // This one comes first because it is listed only if every cell is a mark or a quantity.
    choices.add(withLeadingId(as(Layout.ONE_HOT), leadsWithId));
    if (!choosesColumns()) {
      for (int column : first(1, where(this::holdsLists))) {
        choices.add(withLeadingId(source.toBuilder().set(Option.ITEMS, name(column)), leadsWithId));
      }
      int id = likeliestId();
      List<Integer> items = where(column -> source.has(Option.TID) || column != id);
      Comparator<Integer> likelierFirst =
          Comparator.comparing((Integer column) -> !ColumnNameHints.isItem(name(column)))
              .thenComparing(column -> -sample.distinct(column));
      for (int item : first(2, items.stream().sorted(likelierFirst).toList())) {
        choices.add(asOrderLines(id, item));
      }
    }
    for (Layout layout : List.of(Layout.CATEGORICAL, Layout.ONE_HOT, Layout.BASKETS)) {
      if (leadsWithId) {
        choices.add(withLeadingId(as(layout), true));
      }
      choices.add(as(layout).build());
    }
    return choices;
  }

  private int likeliestId() {
    return free.stream()
        .min(
            Comparator.comparing((Integer column) -> !ColumnNameHints.isId(name(column)))
                .thenComparing(column -> !repeats(column)))
        .orElseThrow();
  }

  /** Whether the first free column has a value for each row that no other cell shares. */
  private boolean leadsWithId() {
    if (source.has(Option.TID) || free.size() < 2) {
      return false;
    }
    int first = free.get(0);
    if (ColumnNameHints.isId(name(first))) {
      return !repeats(first);
    }
    Set<String> values = new HashSet<>(sample.column(first));
    return sample.isUnique(first)
        && sample.all(
            free.subList(1, free.size()),
            cell -> OneHotValue.isSwitch(cell) || !values.contains(cell));
  }

  /** Whether a column called "Items" only says how many follow it. */
  private boolean leadsWithSize() {
    return free.size() > 2
        && free.get(0) == 0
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

  private boolean holdsOnlyLists(int column) {
    return !sample.isRagged() && holdsLists(column);
  }

  private boolean repeats(int column) {
    return sample.distinct(column) < sample.rows().size();
  }

  private boolean choosesColumns() {
    return source.has(Option.COLUMNS) || source.has(Option.SKIP_COLUMNS);
  }

  private Source asOrderLines(int id, int item) {
    return source.toBuilder()
        .set(Option.TID, source.has(Option.TID) ? null : name(id))
        .set(Option.ITEM, name(item))
        .build();
  }

  private Source.Builder as(Layout layout) {
    return source.toBuilder().set(Option.LAYOUT, layout.toString());
  }

  private Source withLeadingId(Source.Builder builder, boolean leadsWithId) {
    return builder.set(Option.TID, leadsWithId ? name(free.get(0)) : null).build();
  }

  private String name(int column) {
    return sample.columns().name(column);
  }

  private List<Integer> where(IntPredicate test) {
    return free.stream().filter(test::test).toList();
  }

  private static List<Integer> first(int count, List<Integer> columns) {
    return columns.subList(0, Math.min(count, columns.size()));
  }
}
