package dev.wildset.input;

import org.jspecify.annotations.Nullable;

/** Turns a reader's calls into order lines of strings. */
final class OrderLineEmitter implements TransactionSink {
  private final InputLimits limits;
  private final OrderLines.Consumer consumer;
  private @Nullable String group;
  private String tid = "";
  private long position;
  private boolean owesLine;
  private int items;

  OrderLineEmitter(InputLimits limits, OrderLines.Consumer consumer) {
    this.limits = limits;
    this.consumer = consumer;
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    finish();
    this.group = group == null ? null : checked(group);
    tid = id == null ? Long.toString(++position) : checked(id);
    owesLine = true;
    items = 0;
  }

  @Override
  public void item(CharSlice name) {
    limits.checkTransaction(++items);
    consumer.accept(group, tid, checked(name));
    owesLine = false;
  }

  /** Gives the current transaction a line of its own if it has had no item. */
  void finish() {
    if (owesLine) {
      consumer.accept(group, tid, null);
      owesLine = false;
    }
  }

  private String checked(CharSlice name) {
    limits.checkName(name);
    return name.toString();
  }
}
