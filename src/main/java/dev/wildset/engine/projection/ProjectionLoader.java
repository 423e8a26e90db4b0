package dev.wildset.engine.projection;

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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the projections that fit in memory, so that the search can go on there. The projection of
 * a face is the transactions that hold it, cut down to the items that are frequent with it, with
 * equal ones merged.
 *
 * <p>The search is offered projections long before it needs them, and needs them in about the same
 * order. So the pass that fetches one also fetches as many of the next as fit.
 */
public final class ProjectionLoader {
  /** Bytes that mining takes for each item and each transaction, with its copies. */
  private static final int MINING_BYTES = 12;

  /** Merging shrinks projections, so a pass starts on this many times what would fit unmerged. */
  private static final int EXPECTED_SHRINKAGE = 3;

  private final TransactionScanner scanner;
  private final FrequentItems frequent;
  private final ItemSet startFace;
  private final long bytesForWaiting;
  private final long bytesPerThread;
  private final List<Offer> offers = new ArrayList<>();

  /** A loader for the search that starts from this face. */
  public ProjectionLoader(
      TransactionScanner scanner,
      FrequentItems frequent,
      ItemSet startFace,
      int threads,
      long heap) {
    this.scanner = scanner;
    this.frequent = frequent;
    this.startFace = startFace;
    bytesForWaiting = heap / 5;
    bytesPerThread = heap / 4 / threads;
  }

  /** Implements {@code Complex.project}: the result is empty if the projection is too large. */
  public Optional<Fetchable> offer(Question question, int count, long occurrences) {
    Offer offer = new Offer(question, count, occurrences + count);
    if (offer.size * MINING_BYTES > bytesPerThread
        && !(question.face().equals(startFace) && fitsOnceMerged(offer))) {
      return Optional.empty();
    }
    synchronized (this) {
      offers.add(offer);
    }
    return Optional.of(new Fetchable(offer, frequent.minCount()));
  }

  /** Dense data often has few distinct transactions, so merging all of it is worth one try. */
  private boolean fitsOnceMerged(Offer whole) {
    Pass pass = new Pass(List.of(whole), bytesForWaiting / 2, 0);
    pass.run();
    return whole.merger != null;
  }

  private synchronized Merger take(Offer needed) {
    if (needed.merger == null) {
      long room = bytesForWaiting;
      for (Offer offer : offers) {
        room -= offer.merger == null ? 0 : offer.merger.bytes();
      }
      new Pass(window(needed, room), room, 1).run();
    }
    offers.remove(needed);
    Merger merger = Objects.requireNonNull(needed.merger);
    needed.merger = null;
    return merger;
  }

  /** The offer that is needed now, then as many of the following and earlier ones as may fit. */
  private List<Offer> window(Offer needed, long room) {
    List<Offer> window = new ArrayList<>();
    int start = offers.indexOf(needed);
    long left = EXPECTED_SHRINKAGE * room;
    for (int i = 0; i < offers.size() && (i == 0 || left > 0); i++) {
      Offer offer = offers.get((start + i) % offers.size());
      if (offer.merger == null) {
        window.add(offer);
        left -= Integer.BYTES * (offer.size + 3L * offer.count);
      }
    }
    return window;
  }

  /** A projection that the search has been offered. */
  private final class Offer implements Supplier<WeightedTransactions> {
    final Question question;
    final int count;

    /** The number of its items plus that of its transactions, before merging. */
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

  /** One scan that fetches several offers. Whenever they outgrow their room, it drops the last. */
  private final class Pass implements TransactionScanner.Visitor {
    private final List<Offer> window;
    private final List<BitSet> candidatesByFace = new ArrayList<>();
    private final int minKept;
    private long room;
    private volatile int kept;

    Pass(List<Offer> window, long room, int minKept) {
      this.window = window;
      this.room = room;
      this.minKept = minKept;
      kept = window.size();
    }

    void run() {
      List<ItemSet> faces = new ArrayList<>();
      for (Offer offer : window) {
        offer.merger = new Merger(frequent.universe());
        BitSet candidates = new BitSet();
        offer.question.candidates().stream().forEach(candidates::set);
        candidatesByFace.add(candidates);
        room -= offer.merger.bytes() + candidates.size() / 8;
        faces.add(offer.question.face());
      }
      scanner.scan(faces, () -> kept > 0, this);
    }

    @Override
    public void holds(int face, SetFamily piece, int transaction) {
      Merger merger = window.get(face).merger;
      if (merger == null) {
        return;
      }
      room += merger.bytes();
      merger.add(piece, transaction, candidatesByFace.get(face));
      room -= merger.bytes();
      for (int left = kept; room < 0 && left > minKept; kept = left) {
        Offer last = window.get(--left);
        room += Objects.requireNonNull(last.merger).bytes();
        last.merger = null;
      }
    }
  }
}
