package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.rows.FacetRows;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.RowSplitter;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Makes the rows of facets that have all their generators, on whichever thread is free, and passes
 * them to the sink in order, on the calling thread.
 */
final class RowStream {
  /** Fewer facets than this are not worth the hand-over to another thread. */
  private static final int MIN_FACETS_TO_SHARE = 128;

  private final Scheduler<?, ?> scheduler;
  private final Budget budget;
  private final FacetSink sink;
  private final Queue<Batch> waiting = new ArrayDeque<>();

  RowStream(Scheduler<?, ?> scheduler, Budget budget, FacetSink sink) {
    this.scheduler = scheduler;
    this.budget = budget;
    this.sink = sink;
  }

  /** Takes the next facets, and passes on the earlier ones whose rows are ready or overdue. */
  void add(FacetBuffer facets) {
    boolean shares = facets.size() >= MIN_FACETS_TO_SHARE || !waiting.isEmpty();
    Batch batch = new Batch(facets);
    waiting.add(batch);
    if (shares) {
      scheduler.offer(batch);
    }
    deliver(shares ? 2 * (scheduler.threads() - 1) : 0);
  }

  /** Passes on all facets. */
  void flush() {
    deliver(0);
  }

  private void deliver(int mostWaiting) {
    while (!waiting.isEmpty() && (waiting.size() > mostWaiting || waiting.element().isDone)) {
      waiting.remove().deliver();
    }
  }

  /** Any thread may run a batch. One that does so while another does waits, and finds it done. */
  private final class Batch implements Runnable {
    private final FacetBuffer found;
    private final ItemSet[] facets;
    private final FacetRows[] rows;
    private volatile boolean isDone;

    Batch(FacetBuffer found) {
      this.found = found;
      facets = new ItemSet[found.size()];
      rows = new FacetRows[found.size()];
    }

    @Override
    public synchronized void run() {
      RowSplitter splitter = new RowSplitter(budget);
      for (int i = 0, entry = 0; i < facets.length && !isDone; i++, entry = found.next(entry)) {
        facets[i] = found.facet(entry);
        rows[i] = found.rows(entry, facets[i], splitter);
      }
      isDone = true;
    }

    void deliver() {
      scheduler.withdraw(this);
      run();
      for (int i = 0, entry = 0; i < facets.length; i++, entry = found.next(entry)) {
        sink.accept(facets[i], found.count(entry), rows[i]);
      }
    }
  }
}
