package dev.wildset.engine.spark;

import dev.wildset.input.CharSlice;
import dev.wildset.input.TransactionSink;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Order lines in a form that Spark can move: the recorded calls of a {@link TransactionSink}. Each
 * call is a header and then its text. The header has the kind of call in its two highest bits, and
 * the length of the text in the others.
 *
 * @param starts how often a transaction is started or returned to
 * @param withoutId the lines that the reader left out because they have no id
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LineChunk(char[] calls, int starts, boolean hasIds, long withoutId) implements Serializable {
  /** Small enough that a file of a few megabytes keeps several cores busy. */
  static final int CHARS = 1 << 19;

  private static final int ITEM = 0;
  private static final int GROUP = 1;
  private static final int WITH_ID = 2;
  private static final int WITHOUT_ID = 3;
  private static final int LENGTH_BITS = 14;

  /** In a header, says that the length follows in two characters. */
  private static final int LONG = (1 << LENGTH_BITS) - 1;

  /** A chunk with no lines, which only reports those that were left out. */
  static LineChunk leavingOut(long withoutId) {
    return new LineChunk(new char[0], 0, false, withoutId);
  }

  void replay(TransactionSink sink) {
    CharSlice text = new CharSlice();
    CharSlice group = null;
    for (int at = 0; at < calls.length; ) {
      int call = calls[at] >>> LENGTH_BITS;
      int length = calls[at++] & LONG;
      if (length == LONG) {
        length = calls[at++] << Character.SIZE | calls[at++];
      }
      text.set(calls, at, at + length);
      switch (call) {
        case ITEM -> sink.item(text);
        case GROUP -> group = new CharSlice().set(calls, at, at + length);
        default -> sink.transaction(group, call == WITH_ID ? text : null);
      }
      at += length;
    }
  }

  /** Records calls, and ends a chunk only where a transaction starts. */
  static final class Recorder implements TransactionSink {
    private final Consumer<LineChunk> full;
    private char[] calls = new char[0];
    private int length;
    private int starts;
    private boolean hasIds;

    Recorder(Consumer<LineChunk> full) {
      this.full = full;
    }

    @Override
    public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
      if (length >= CHARS) {
        flush();
      }
      if (group != null) {
        record(GROUP, group);
      }
      hasIds = id != null;
      record(hasIds ? WITH_ID : WITHOUT_ID, id == null ? "" : id);
      starts++;
    }

    @Override
    public void item(CharSlice name) {
      record(ITEM, name);
    }

    /** Passes on what has been recorded. The next call must start a transaction. */
    void flush() {
      if (length > 0) {
        full.accept(new LineChunk(Arrays.copyOf(calls, length), starts, hasIds, 0));
      }
      calls = new char[0];
      length = 0;
      starts = 0;
    }

    private void record(int call, CharSequence text) {
      int size = text.length();
      if (length + size + 3 > calls.length) {
        calls = Arrays.copyOf(calls, 2 * (length + size + 3));
      }
      calls[length++] = (char) (call << LENGTH_BITS | Math.min(size, LONG));
      if (size >= LONG) {
        calls[length++] = (char) (size >>> Character.SIZE);
        calls[length++] = (char) size;
      }
      for (int at = 0; at < size; at++) {
        calls[length++] = text.charAt(at);
      }
    }
  }

  /**
   * Records a reader lazily. Each step passes some lines to the sink, and returns whether more
   * follow.
   */
  static Iterator<LineChunk> reading(Predicate<TransactionSink> step) {
    List<LineChunk> ready = new ArrayList<>();
    Recorder recorder = new Recorder(ready::add);
    boolean[] hasMore = {true};
    return Batcher.flatten(
        () -> hasMore[0],
        () -> {
          ready.clear();
          while (hasMore[0] && ready.isEmpty()) {
            hasMore[0] = step.test(recorder);
          }
          if (!hasMore[0]) {
            recorder.flush();
          }
          return List.copyOf(ready);
        });
  }
}
