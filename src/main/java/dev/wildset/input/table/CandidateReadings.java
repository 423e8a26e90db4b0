package dev.wildset.input.table;

import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The possible readings of a table whose layout is ambiguous, ranked by the evidence of its first
 * rows. A reading is the source with the options that would choose it.
 */
public final class CandidateReadings {
  /** The reasons to offer a reading, the strongest first. */
  private enum Sign {
    CELLS_ARE_YES_OR_NO,
    VALUES_CHANGE_COLUMNS,
    IDS_RUN_TOGETHER,
    CELLS_ARE_LISTS,
    MANY_CELLS_ARE_ZERO,
    IDS_REPEAT,
    ANY_TABLE_FITS,
    NONE
  }

  /** In order lines, at least this share of the rows add a new item to their transaction. */
  private static final double MIN_VARIATION = 0.75;

  /** A wider table holds no order lines, and scoring all its columns would be slow. */
  private static final int MAX_RANKED_COLUMNS = 200;

  private final Source source;
  private final RowSample sample;
  private final ColumnEvidence evidence;
  private final List<Integer> unassigned;
  private final Map<Source, Sign> signs = new LinkedHashMap<>();

  CandidateReadings(Source source, RowSample sample) {
    this.source = source;
    this.sample = sample;
    evidence = new ColumnEvidence(sample);
    unassigned = ColumnRoles.itemColumns(source, sample.columns());
  }

  /** The likeliest way to read two or more columns as order lines. */
  public static Source likeliestOrderLines(Source source, RowSample sample) {
    CandidateReadings readings = new CandidateReadings(source, sample);
    readings.addOrderLines();
    return readings.signs.keySet().iterator().next();
  }

  /**
   * Each reading that is worth offering, the likeliest first.
   *
   * @param rowId the column that seems to identify each row, if there is one
   */
  List<Source> ranked(Optional<Integer> rowId) {
    if (source.has(Option.QUANTITY)) {
      addOrderLines();
      return List.copyOf(signs.keySet());
    }
    Source identified = source.with(Option.TID, rowId.map(sample.columns()::typed).orElse(null));
    List<Integer> others = unassigned.stream().filter(c -> !rowId.equals(Optional.of(c))).toList();
    addOneHot(identified, others);
    if (!LayoutInference.choosesColumns(source)) {
      if (!signs.containsValue(Sign.CELLS_ARE_YES_OR_NO)) {
        addOrderLines();
      }
      others.stream()
          .filter(evidence::holdsLists)
          .limit(2)
          .forEach(column -> add(with(identified, Option.ITEMS, column), Sign.CELLS_ARE_LISTS));
    }
    boolean isBaskets =
        !sample.hasHeader()
            && sample.valuesChangeColumns()
            && others.stream()
                .anyMatch(column -> evidence.share(column, OneHotValue::isNumber) < 0.5);
    for (Source start : List.of(identified, source)) {
      add(start.with(Layout.CATEGORICAL), Sign.ANY_TABLE_FITS);
      add(start.with(Layout.BASKETS), isBaskets ? Sign.VALUES_CHANGE_COLUMNS : Sign.NONE);
      if (others.stream().anyMatch(column -> sample.countOff(column) > 0)) {
        add(start.with(Layout.ONE_HOT), Sign.NONE);
      }
    }
    return signs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private void addOrderLines() {
    boolean isIdGiven = source.has(Option.TID);
    int id =
        isIdGiven
            ? sample.columns().find(source.all(Option.TID).get(0), Option.TID)
            : best(unassigned, evidence::idScore).get(0);
    List<Integer> others = unassigned.stream().filter(column -> column != id).toList();
    Source identified = source;
    if (!isIdGiven
        && source.isFile()
        && !source.has(Option.FILL_DOWN)
        && evidence.needsFillDown(id)) {
      identified = source.with(Option.FILL_DOWN, "true");
    }
    boolean isBestItem = true;
    for (int item : best(others, column -> evidence.itemScore(id, column))) {
      if (!isBestItem && (evidence.isMeasure(item) || evidence.isTime(item))) {
        break;
      }
      Sign sign = Sign.NONE;
      if (sample.distinct(id) < sample.rows().size()
          && evidence.variation(id, item) >= MIN_VARIATION) {
        boolean isLikely = isBestItem && evidence.idScore(id) >= ColumnEvidence.LIKELY_ID;
        sign = isLikely ? Sign.IDS_RUN_TOGETHER : Sign.IDS_REPEAT;
      }
      Optional<Integer> scope =
          isIdGiven || !isBestItem ? Optional.empty() : evidence.scopeOf(id, item);
      if (scope.isPresent()) {
        Source scoped = identified;
        for (int column : evidence.scopedId(scope.get(), id)) {
          scoped = with(scoped, Option.TID, column);
        }
        boolean restarts = evidence.restartsWith(scope.get(), id);
        add(with(scoped, Option.ITEM, item), restarts ? Sign.IDS_RUN_TOGETHER : Sign.IDS_REPEAT);
      }
      add(with(isIdGiven ? source : with(identified, Option.TID, id), Option.ITEM, item), sign);
      isBestItem = false;
    }
  }

  /** Offers one-hot without the few columns, such as remarks or a total, that are no items. */
  private void addOneHot(Source identified, List<Integer> columns) {
    List<Integer> marks = new ArrayList<>(columns);
    marks.removeIf(
        column -> !sample.all(List.of(column), c -> OneHotValue.of(c) != OneHotValue.NEITHER));
    if (marks.size() > 2 && evidence.isTotalOf(marks.get(marks.size() - 1), marks)) {
      marks.remove(marks.size() - 1);
    }
    List<Integer> skipped = columns.stream().filter(column -> !marks.contains(column)).toList();
    if (marks.size() < Math.max(2, skipped.size())
        || (!skipped.isEmpty() && LayoutInference.choosesColumns(source))) {
      return;
    }
    Source reading = identified.with(Layout.ONE_HOT);
    for (int column : skipped) {
      boolean namesRows =
          column == 0 && !reading.has(Option.TID) && sample.distinct(0) == sample.rows().size();
      reading = with(reading, namesRows ? Option.TID : Option.SKIP_COLUMNS, column);
    }
    // An empty column says nothing, and ratings, prices and ids are never switched off.
    if (marks.stream().filter(column -> evidence.share(column, String::isEmpty) < 1).count() < 2) {
      return;
    } else if (sample.all(marks, OneHotValue::isYesOrNo)) {
      add(
          reading,
          marks.size() > skipped.size() ? Sign.CELLS_ARE_YES_OR_NO : Sign.MANY_CELLS_ARE_ZERO);
    } else if (4 * marks.stream().filter(column -> sample.countOff(column) > 0).count()
        >= 3L * marks.size()) {
      add(reading, Sign.MANY_CELLS_ARE_ZERO);
    }
  }

  /** The two columns with the highest scores, or the leftmost of equals. */
  private static List<Integer> best(List<Integer> columns, ToDoubleFunction<Integer> score) {
    return columns.stream()
        .limit(MAX_RANKED_COLUMNS)
        .map(column -> Map.entry(column, -score.applyAsDouble(column)))
        .sorted(Map.Entry.comparingByValue())
        .limit(2)
        .map(Map.Entry::getKey)
        .toList();
  }

  private void add(Source reading, Sign sign) {
    signs.putIfAbsent(reading, sign);
  }

  private Source with(Source reading, Option option, int column) {
    return reading.with(option, sample.columns().typed(column));
  }
}
