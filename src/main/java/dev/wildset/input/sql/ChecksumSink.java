package dev.wildset.input.sql;

import dev.wildset.input.CharSlice;
import dev.wildset.input.TransactionSink;
import org.jspecify.annotations.Nullable;

/** Sums a hash of each order line, so that the sum does not depend on the order of the lines. */
final class ChecksumSink implements TransactionSink {
  private final @Nullable TransactionSink next;
  private long transactions;
  private long transactionHash;
  private long sum;

  /** Passes all on to the next sink, if there is one. */
  ChecksumSink(@Nullable TransactionSink next) {
    this.next = next;
  }

  @Override
  public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
    transactions++;
    long start = group == null ? 0 : hash(0, group);
    transactionHash = id == null ? mix(mix(start) + transactions) : hash(start, id);
    sum += transactionHash;
    if (next != null) {
      next.transaction(group, id);
    }
  }

  @Override
  public void item(CharSlice name) {
    sum += hash(transactionHash, name);
    if (next != null) {
      next.item(name);
    }
  }

  String checksum() {
    return transactions + "-" + Long.toHexString(sum);
  }

  private static long hash(long before, CharSlice text) {
    long hash = before;
    for (int at = 0; at < text.length(); at++) {
      hash = mix(hash + text.charAt(at));
    }
    return mix(hash - text.length());
  }

  /** This is not linear, or swapping the items of two transactions would leave the sum as it is. */
  private static long mix(long bits) {
    long product = bits * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
