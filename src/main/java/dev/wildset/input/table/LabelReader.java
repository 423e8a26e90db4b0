package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Labels;
import dev.wildset.input.TransactionSink;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the label of each order line, under the item that a {@link RowReader} finds there. */
public final class LabelReader implements TransactionSink {
  private final int column;
  private final boolean folds;
  private final Labels labels;
  private final RowReader reader;
  private final CharSlice label = new CharSlice();
  private String segment = "";

  public LabelReader(ColumnRoles roles, ItemFilter filter, Labels labels) {
    this.labels = labels;
    column = roles.label().orElseThrow();
    folds = filter.folds();
    reader = new RowReader(roles, null, Map.of(), this);
  }

  public void read(RowCells row) {
    if (!row.get(column, label).isEmpty()) {
      reader.read(row);
    }
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    segment = group == null ? "" : group.toString();
  }

  @Override
  public void item(CharSlice name) {
    labels.add(segment, folds ? ItemFilter.fold(name.toString()) : name.toString(), label, 1);
  }
}
