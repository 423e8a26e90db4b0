package dev.wildset.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on several threads and delivers their results in order, on the calling thread.
 *
 * <p>The tasks form one list in the order of their results, and the tasks that a task leaves over
 * are inserted right after it. A free thread takes the earliest task not yet started, so few
 * results wait for delivery. A fork-join pool steals the latest, and would have to keep most
 * results until the end.
 *
 * @param <W> the memory that a thread keeps from one task to the next
 * @param <R> a task's result
 */
public final class Scheduler<W, R> {
  /** While undelivered results take this much per thread, only the first task may start. */
  private static final long MAX_BACKLOG_BYTES = 2 << 20;

  private final int threads;
  private final Supplier<W> workspaces;
  private final Budget budget;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Queue<Runnable> offers = new ArrayDeque<>();
  private @Nullable Entry head;
  private long backlogBytes;
  private @Nullable Throwable failure;

  /** A task that waits, is running (neither task nor result), or is done. */
  private final class Entry {
    final double progress;
    @Nullable Task<W, R> task;
    @Nullable R result;
    long bytes;
    @Nullable Entry next;

    Entry(Task<W, R> task, @Nullable Entry next) {
      this.task = task;
      this.next = next;
      progress = task.progress();
    }
  }

  /** Creates a scheduler for one run, in which the calling thread is one of the threads. */
  public Scheduler(int threads, Supplier<W> workspaces, Budget budget) {
    this.threads = threads;
    this.workspaces = workspaces;
    this.budget = budget;
  }

  /**
   * Runs the tasks and those they leave over, until all are done or the consumer returns false. The
   * first exception on any thread ends the run and is thrown. No thread outlives the call.
   */
  public void run(List<? extends Task<W, R>> tasks, Predicate<R> consumer) {
    head = link(tasks, null);
    List<Thread> workers = new ArrayList<>();
    try {
      for (int i = 1; i < threads; i++) {
        Thread worker = new Thread(() -> work(null), "wildset-worker-" + i);
        worker.setDaemon(true);
        worker.start();
        workers.add(worker);
      }
      work(consumer);
    } finally {
      stop(null);
      workers.forEach(Scheduler::join);
    }
    if (failure != null) {
      Scheduler.<RuntimeException>rethrow(failure);
    }
  }

  /** The number of threads, with the calling one. */
  public int threads() {
    return threads;
  }

  /**
   * Lets another thread do some of the consumer's work before its next task. None may come, so the
   * consumer must {@link #withdraw} the work when it needs it done.
   */
  public void offer(Runnable work) {
    lock.lock();
    try {
      offers.add(work);
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Takes back work that was offered, unless a thread has started it. */
  public void withdraw(Runnable work) {
    lock.lock();
    try {
      offers.remove(work);
    } finally {
      lock.unlock();
    }
  }

  private void work(@Nullable Predicate<R> consumer) {
    try {
      W workspace = workspaces.get();
      do {
        budget.check();
      } while (step(workspace, consumer));
    } catch (Throwable e) {
      // Code in Kotlin or Scala throws checked exceptions without declaring them.
      stop(e);
    }
  }

  /** Delivers one result, or runs one task or offer; false when there is nothing left to do. */
  private boolean step(W workspace, @Nullable Predicate<R> consumer) {
    Entry entry;
    Runnable offered = null;
    Task<W, R> task = null;
    R result = null;
    lock.lock();
    try {
      entry = awaitEntry(consumer != null);
      if (entry == null) {
        return false;
      } else if (consumer == null && !offers.isEmpty()) {
        offered = offers.remove();
      } else {
        task = entry.task;
        result = entry.result;
        entry.task = null;
        entry.result = null;
      }
    } finally {
      lock.unlock();
    }
    if (offered != null) {
      offered.run();
      return true;
    }
    if (task != null) {
      finish(entry, task.run(workspace));
      return true;
    }
    budget.progress(entry.progress);
    return result != null && consumer != null && consumer.test(result);
  }

  /**
   * Waits for a result to deliver, which it unlinks, a task to run, or offered work, for which it
   * returns any entry. Null ends the run.
   */
  private @Nullable Entry awaitEntry(boolean delivers) {
    for (Entry first = head; first != null; first = head) {
      if (delivers && first.result != null) {
        head = first.next;
        // Otherwise one old entry keeps all later ones alive through every minor collection.
        first.next = null;
        backlogBytes -= first.bytes;
        assert backlogBytes >= 0 : "a result was delivered twice";
        changed.signalAll();
        return first;
      }
      if (!delivers && !offers.isEmpty()) {
        return first;
      }
      Entry entry = first;
      while (entry != null && entry.task == null) {
        entry = backlogBytes < MAX_BACKLOG_BYTES * threads ? entry.next : null;
      }
      if (entry != null) {
        return entry;
      }
      changed.awaitUninterruptibly();
    }
    return null;
  }

  private void finish(Entry entry, Task.Outcome<W, R> outcome) {
    lock.lock();
    try {
      assert entry.task == null && entry.result == null : "only a running task can finish";
      entry.next = link(outcome.rest(), entry.next);
      entry.result = outcome.result();
      entry.bytes = outcome.bytes();
      backlogBytes += outcome.bytes();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private @Nullable Entry link(List<? extends Task<W, R>> tasks, @Nullable Entry after) {
    Entry first = after;
    for (int i = tasks.size() - 1; i >= 0; i--) {
      first = new Entry(tasks.get(i), first);
    }
    return first;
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

  /** Throws even a checked exception as it is, which is what a single thread would have done. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }

  private static void join(Thread worker) {
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
