package dev.wildset.input;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sink that passes on each distinct item of a transaction as an order line of strings. */
final class OrderLineEmitter implements TransactionSink {
  private final InputLimits limits;
  private final OrderLines.Consumer consumer;
  private @Nullable String group;
  private String tid = ""; // Empty until a transaction has started.
  private long position;
  private Set<String> items = new HashSet<>();

  OrderLineEmitter(InputLimits limits, OrderLines.Consumer consumer) {
    this.limits = limits;
    this.consumer = consumer;
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    finish();
    this.group = group == null ? null : checked(group);
    tid = id == null ? Long.toString(++position) : checked(id);
    items = new HashSet<>();
  }

  @Override
  public void item(CharSlice name) {
    String item = checked(name);
    if (items.add(item)) {
      limits.checkTransaction(items.size());
      consumer.accept(group, tid, item);
    }
  }

  /** Ends the current transaction, which gets a line of its own if it has had no item. */
  void finish() {
    if (items.isEmpty() && !tid.isEmpty()) {
      consumer.accept(group, tid, null);
    }
  }

  private String checked(CharSlice name) {
    limits.checkName(name);
    return name.toString();
  }
}
