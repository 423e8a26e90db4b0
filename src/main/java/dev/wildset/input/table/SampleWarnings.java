package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.options.Option;
import java.util.List;

/** Warns where the first rows of a table speak against the roles that its columns were given. */
public final class SampleWarnings {
  /** In fewer rows, a column may have no repeats by chance. */
  private static final int MANY_ROWS = 20;

  private SampleWarnings() {}

  /** Whether the roles are such that a sample is worth a query. */
  public static boolean needSample(ColumnRoles roles) {
    return roles.items().size() > 1 || roles.likelyStore().isPresent();
  }

  public static ReadSummary add(ReadSummary summary, ColumnRoles roles, RowSample sample) {
    ColumnEvidence evidence = new ColumnEvidence(sample);
    if (roles.hasReceiptNumbers()) {
      int id = roles.tid().get(0);
      return evidence
          .scopeOf(id, roles.items().get(0))
          .map(scope -> warnOfSharedIds(summary, roles, evidence.scopedId(scope, id)))
          .orElse(summary);
    }
    List<Integer> items = roles.items();
    ReadSummary warned = summary;
    for (int column : items.size() < 2 ? List.<Integer>of() : items) {
      boolean isFirst = column == items.get(0);
      boolean isAtEdge = isFirst || column == items.get(items.size() - 1);
      boolean isOneHot = roles.layout() == Layout.ONE_HOT;
      String name = roles.columns().name(column);
      boolean mayBeId =
          ColumnNameHints.isId(name)
              || (isFirst && sample.rows().size() >= MANY_ROWS)
              || (isOneHot && isAtEdge && sample.countOff(column) == 0);
      if (isOneHot && isAtEdge && evidence.isTotalOf(column, items)) {
        warned =
            warned.warn(
                "Column %s is read as an item, but looks like a total. If it is one, add %s.",
                CharSlice.quote(name), roles.columns().flag(Option.SKIP_COLUMNS, column));
      } else if (mayBeId && (isOneHot || roles.tid().isEmpty()) && sample.looksLikeId(column)) {
        warned =
            warned.warn(
                "Column %s is read as items, but every row has another value there. If it"
                    + " identifies the transaction, add %s.",
                CharSlice.quote(name), roles.columns().flag(Option.TID, column));
      }
    }
    return warned;
  }

  /** Warns that one id stands for a transaction under each value of the key's first column. */
  static ReadSummary warnOfSharedIds(ReadSummary summary, ColumnRoles roles, List<Integer> key) {
    Columns columns = roles.columns();
    int id = roles.tid().get(0);
    return summary.warn(
        "The same %s occurs under several values of %s, and is read as one transaction. If each"
            + " has its own numbers, read it with %s %s instead.",
        CharSlice.quote(columns.name(id)),
        CharSlice.quote(columns.name(key.get(0))),
        ShellFlags.of(Option.TID, String.join(",", key.stream().map(columns::typed).toList())),
        columns.flag(Option.ITEM, roles.items().get(0)));
  }

  /** Warns, if it is so, that {@code --quantity} names a column with empty cells. */
  public static ReadSummary warnOfEmptyQuantities(
      ReadSummary summary, ColumnRoles roles, boolean isSo) {
    return summary.warnIf(
        isSo,
        "Some lines have an item but no number in column %s. Their quantity counts as 0.",
        CharSlice.quote(roles.columns().name(roles.quantity().orElseThrow())));
  }

  /** Warns that a column which no option names holds negative quantities. */
  public static ReadSummary warnOfReturns(ReadSummary summary, ColumnRoles roles, int column) {
    return summary.warn(
        "Column %s holds negative numbers, but every line is read as a purchase. If they are"
            + " returns, add %s.",
        CharSlice.quote(roles.columns().name(column)),
        roles.columns().flag(Option.QUANTITY, column));
  }
}
