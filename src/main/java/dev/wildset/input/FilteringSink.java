package dev.wildset.input;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies an item filter on the way to a sink. */
public final class FilteringSink implements TransactionSink {
  private final ItemFilter filter;
  private final TransactionSink sink;
  private final Set<String> unseen = new LinkedHashSet<>();

  /** Starts with no name of the filter seen. */
  public FilteringSink(ItemFilter filter, TransactionSink sink) {
    this.filter = filter;
    this.sink = sink;
    unseen.addAll(filter.excluded());
    unseen.addAll(filter.only());
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    sink.transaction(group, id);
  }

  @Override
  public void item(CharSlice name) {
    String text = filter.folds() ? ItemFilter.fold(name.toString()) : name.toString();
    unseen.remove(text);
    if (filter.keeps(text)) {
      sink.item(filter.folds() ? CharSlice.of(text) : name);
    }
  }

  /** The reading with a warning for each name in the filter that never came. */
  public ReadSummary withUnseen(ReadSummary reading) {
    ReadSummary warned = reading;
    for (String name : unseen) {
      warned =
          warned.warn(
              "%s names %s, but no transaction holds such an item. Check its case and spelling.",
              filter.excluded().contains(name) ? "--exclude" : "--only",
              CharSlice.of(name).quoted());
    }
    return warned;
  }
}
