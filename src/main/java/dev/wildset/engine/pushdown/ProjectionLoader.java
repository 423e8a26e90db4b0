package dev.wildset.engine.pushdown;

import dev.wildset.core.facets.Complex.Fetchable;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import dev.wildset.core.sets.WeightedTransactions.Merger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a search that fit in memory. A part is the transactions that hold a face, cut to the
 * items that are frequent with it, and merged.
 *
 * <p>The search is offered its parts long before it wants them, and wants them in about that order.
 * So when one is due, a pass over the transactions also serves as many of the next as fit.
 */
final class ProjectionLoader {
  /** Bytes that mining takes for each item and each transaction of a part, with its copies. */
  private static final int MINING_BYTES = 12;

  /** Merging usually shrinks parts, so a pass starts on more than would fit unmerged. */
  private static final int OPTIMISM = 3;

  private final StreamingCounter streamer;
  private final FrequentItems frequent;
  private final ItemSet first;
  private final long roomToWait;
  private final long roomToMine;
  private final List<Offer> offers = new ArrayList<>();

  /** The parts of a search that starts from {@code first}, within a share of the heap. */
  ProjectionLoader(
      StreamingCounter streamer, FrequentItems frequent, ItemSet first, int threads, long heap) {
    this.streamer = streamer;
    this.frequent = frequent;
    this.first = first;
    roomToWait = heap / 5;
    roomToMine = heap / 4 / threads;
  }

  /** As {@code Complex.project}. */
  Optional<Fetchable> offer(Question question, int count, long occurrences) {
    Offer offer = new Offer(question, count, occurrences + count);
    if (offer.size * MINING_BYTES > roomToMine
        && !(question.face().equals(first) && fitsOnceMerged(offer))) {
      return Optional.empty();
    }
    synchronized (this) {
      offers.add(offer);
    }
    return Optional.of(new Fetchable(offer, frequent.minCount()));
  }

  /** Dense data often has few different transactions. Trying is worth one pass, for the whole. */
  private boolean fitsOnceMerged(Offer whole) {
    Pass pass = new Pass(List.of(whole), roomToWait / 2, 0);
    pass.run();
    return whole.merger != null;
  }

  private synchronized Merger take(Offer due) {
    if (due.merger == null) {
      long room = roomToWait;
      for (Offer offer : offers) {
        room -= offer.merger == null ? 0 : offer.merger.bytes();
      }
      new Pass(window(due, room), room, 1).run();
    }
    offers.remove(due);
    Merger merger = Objects.requireNonNull(due.merger);
    due.merger = null;
    return merger;
  }

  /** The offer that is due, and as many of the others as may fit, those after it first. */
  private List<Offer> window(Offer due, long room) {
    List<Offer> window = new ArrayList<>();
    int start = offers.indexOf(due);
    long left = OPTIMISM * room;
    for (int i = 0; i < offers.size() && (i == 0 || left > 0); i++) {
      Offer offer = offers.get((start + i) % offers.size());
      if (offer.merger == null) {
        window.add(offer);
        left -= Integer.BYTES * (offer.size + 3L * offer.count);
      }
    }
    return window;
  }

  /** A part that the search has been offered. */
  private final class Offer implements Supplier<WeightedTransactions> {
    final Question question;
    final int count;

    /** Its items and transactions, before merging. */
    final long size;

    @Nullable Merger merger;

    Offer(Question question, int count, long size) {
      this.question = question;
      this.count = count;
      this.size = size;
    }

    @Override
    public WeightedTransactions get() {
      return take(this).build(frequent.universe(), count);
    }
  }

  /** Fills the mergers of some offers. Whenever they outgrow their room, the last is given up. */
  private final class Pass implements StreamingCounter.Visitor {
    private final List<Offer> window;
    private final List<IntUnaryOperator> keepCandidates = new ArrayList<>();
    private final int atLeast;
    private long room;
    private volatile int kept;

    Pass(List<Offer> window, long room, int atLeast) {
      this.window = window;
      this.room = room;
      this.atLeast = atLeast;
      kept = window.size();
    }

    void run() {
      List<ItemSet> faces = new ArrayList<>();
      for (Offer offer : window) {
        offer.merger = new Merger(frequent.universe());
        BitSet candidates = new BitSet();
        offer.question.candidates().stream().forEach(candidates::set);
        keepCandidates.add(item -> candidates.get(item) ? item : -1);
        room -= offer.merger.bytes() + candidates.size() / 8;
        faces.add(offer.question.face());
      }
      streamer.scan(faces, () -> kept > 0, this);
    }

    @Override
    public void holds(int face, SetFamily piece, int transaction) {
      Merger merger = window.get(face).merger;
      if (merger == null) {
        return;
      }
      room += merger.bytes();
      merger.add(piece, transaction, keepCandidates.get(face), 1);
      room -= merger.bytes();
      for (int left = kept; room < 0 && left > atLeast; kept = left) {
        Offer last = window.get(--left);
        room += Objects.requireNonNull(last.merger).bytes();
        last.merger = null;
      }
    }
  }
}
