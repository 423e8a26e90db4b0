package dev.wildset.input;

import org.jspecify.annotations.Nullable;

/** Receives what a reader finds: a transaction, then items of it, then the next transaction. */
public interface TransactionSink {
  /**
   * Starts a transaction, or returns to one that has the same group and id. A reader gives ids to
   * all of its transactions or to none; without them, each is new and is known by its position.
   */
  void transaction(@Nullable CharSlice group, @Nullable CharSlice id);

  /** Adds an item, whose name is not empty, to the current transaction. It may be a repeat. */
  void item(CharSlice name);
}
