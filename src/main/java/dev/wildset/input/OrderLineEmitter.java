package dev.wildset.input;

import org.jspecify.annotations.Nullable;

/** A sink that passes on each item as an order line of strings. */
final class OrderLineEmitter implements TransactionSink {
  private final InputLimits limits;
  private final OrderLines.Consumer consumer;
  private @Nullable String group;
  private String tid = "";
  private long position;
  private int itemCount = -1; // No transaction has started yet.

  OrderLineEmitter(InputLimits limits, OrderLines.Consumer consumer) {
    this.limits = limits;
    this.consumer = consumer;
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    finish();
    this.group = group == null ? null : checked(group);
    tid = id == null ? Long.toString(++position) : checked(id);
    itemCount = 0;
  }

  @Override
  public void item(CharSlice name) {
    limits.checkTransaction(++itemCount);
    consumer.accept(group, tid, checked(name));
  }

  /** Ends the current transaction, which gets a line of its own if it has had no item. */
  void finish() {
    if (itemCount == 0) {
      consumer.accept(group, tid, null);
    }
  }

  private String checked(CharSlice name) {
    limits.checkName(name);
    return name.toString();
  }
}
