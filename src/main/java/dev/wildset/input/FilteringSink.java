package dev.wildset.input;

import dev.wildset.core.Budget;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies an item filter on the way to a sink. */
public final class FilteringSink implements TransactionSink {
  private final ItemFilter filter;
  private final TransactionSink sink;
  private final Set<String> unmatchedNames = new LinkedHashSet<>();

  /** Wraps the sink. */
  public FilteringSink(ItemFilter filter, TransactionSink sink) {
    this.filter = filter;
    this.sink = sink;
    unmatchedNames.addAll(filter.excluded());
    unmatchedNames.addAll(filter.only());
  }

  /** Reads into the sink what the source's filter keeps. */
  public static ReadSummary read(
      TransactionReader reader, Source source, TransactionSink sink, Budget budget) {
    ItemFilter filter = ItemFilter.of(source);
    if (filter.changesNothing()) {
      return reader.read(sink, budget);
    }
    FilteringSink filtering = new FilteringSink(filter, sink);
    return filtering.warnOfUnmatchedNames(reader.read(filtering, budget));
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    sink.transaction(group, id);
  }

  @Override
  public void item(CharSlice name) {
    String text = name.toString();
    if (filter.missing().contains(text)) {
      return;
    }
    text = filter.folds() ? ItemFilter.fold(text) : text;
    unmatchedNames.remove(text);
    if (filter.keeps(text)) {
      sink.item(filter.folds() ? CharSlice.of(text) : name);
    }
  }

  /** Adds a warning for each name in the filter that matched no item. */
  public ReadSummary warnOfUnmatchedNames(ReadSummary summary) {
    ReadSummary warned = summary;
    for (String name : unmatchedNames) {
      warned =
          warned.warn(
              "%s names %s, but no transaction holds such an item. Check its case and spelling, and give the item itself, not its label.",
              filter.excluded().contains(name) ? "--exclude" : "--only", CharSlice.quote(name));
    }
    return warned;
  }
}
