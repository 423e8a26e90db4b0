package dev.wildset.facets;

import dev.wildset.base.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs parts on several threads and delivers their findings in order, on the calling thread.
 *
 * <p>The parts form one list in the order of their findings. A free thread takes the earliest that
 * nobody has, so that little waits for delivery, and what remains of a part is put in behind it.
 */
final class Scheduler {
  /** Ints of undelivered findings, for each thread, beyond which only the first part may start. */
  private static final int BACKLOG = 1 << 18;

  private final Budget budget;
  private final long maxBacklog;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private @Nullable Entry head;
  private long backlog;
  private @Nullable Throwable failure;

  /** A part that waits, is running (both fields null), or is done. */
  private static final class Entry {
    final double progress;
    @Nullable Part part;
    @Nullable Findings findings;
    @Nullable Entry next;

    Entry(Part part, @Nullable Entry next) {
      this.part = part;
      this.next = next;
      progress = part.progress();
    }
  }

  private Scheduler(Part first, int threads, Budget budget) {
    this.budget = budget;
    maxBacklog = (long) BACKLOG * threads;
    head = new Entry(first, null);
  }

  /** Runs the part and all that remains of it. No thread outlives the call. */
  static void run(Part first, int threads, Budget budget, Consumer<Findings> consumer) {
    Scheduler scheduler = new Scheduler(first, threads, budget);
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int i = 1; i < threads; i++) {
        Thread helper = new Thread(() -> scheduler.work(null), "wildset-search-" + i);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      scheduler.work(consumer);
    } finally {
      scheduler.stop(null);
      helpers.forEach(Scheduler::join);
    }
    if (scheduler.failure instanceof Error error) {
      throw error;
    }
    if (scheduler.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work(@Nullable Consumer<Findings> consumer) {
    Workspace workspace = new Workspace();
    try {
      while (step(workspace, consumer)) {
        budget.check();
      }
    } catch (RuntimeException | Error e) {
      stop(e);
    }
  }

  /** Delivers or runs one part; false when there is nothing left to do. */
  private boolean step(Workspace workspace, @Nullable Consumer<Findings> consumer) {
    Entry entry;
    Part part;
    Findings findings;
    lock.lock();
    try {
      entry = awaitEntry(consumer != null);
      if (entry == null) {
        return false;
      }
      part = entry.part;
      findings = entry.findings;
      entry.part = null;
      entry.findings = null;
    } finally {
      lock.unlock();
    }
    if (part != null) {
      finish(entry, part.search(workspace));
    } else if (findings != null && consumer != null) {
      budget.progress(entry.progress);
      consumer.accept(findings);
    }
    return true;
  }

  /** The first entry, taken off the list, if it is done and wanted; or else one to run. */
  private @Nullable Entry awaitEntry(boolean delivers) {
    for (Entry first = head; first != null; first = head) {
      if (delivers && first.findings != null) {
        head = first.next;
        // Otherwise one old entry keeps all later ones alive through every minor collection.
        first.next = null;
        backlog -= first.findings.facets.length;
        changed.signalAll();
        return first;
      }
      Entry entry = first;
      while (entry != null && entry.part == null) {
        entry = backlog < maxBacklog ? entry.next : null;
      }
      if (entry != null) {
        return entry;
      }
      changed.awaitUninterruptibly();
    }
    return null;
  }

  private void finish(Entry entry, Part.Outcome outcome) {
    lock.lock();
    try {
      for (int i = outcome.rest().size() - 1; i >= 0; i--) {
        entry.next = new Entry(outcome.rest().get(i), entry.next);
      }
      entry.findings = outcome.findings();
      backlog += outcome.findings().facets.length;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void stop(@Nullable Throwable cause) {
    lock.lock();
    try {
      head = null;
      failure = failure == null ? cause : failure;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private static void join(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
