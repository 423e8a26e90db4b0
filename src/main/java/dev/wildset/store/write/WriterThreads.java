package dev.wildset.store.write;

import dev.wildset.core.Failures;
import dev.wildset.db.Batch;
import dev.wildset.store.Store;
import dev.wildset.store.publish.JobLock;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that write while the search goes on. A table has one lane, so its keys arrive in
 * order. When the database falls behind, the search waits, which bounds the memory in between.
 */
public final class WriterThreads {
  private static final int MAX_WAITING = 8;

  /** Each is a connection at work. */
  enum Lane {
    LAYOUT,
    ROWS,
    OTHERS
  }

  private final Store store;
  private final JobLock lock;
  private final Map<Lane, ExecutorService> threads = new EnumMap<>(Lane.class);
  private final Semaphore room = new Semaphore(MAX_WAITING, true);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  public WriterThreads(Store store, JobLock lock) {
    this.store = store;
    this.lock = lock;
    for (Lane lane : Lane.values()) {
      threads.put(lane, Executors.newSingleThreadExecutor(WriterThreads::daemon));
    }
  }

  /** Queues the work, or throws what earlier work threw. */
  void submit(Lane lane, Runnable work) {
    check();
    room.acquireUninterruptibly();
    Objects.requireNonNull(threads.get(lane)).execute(() -> run(work));
  }

  /** Writes a batch on the calling thread. */
  void send(Batch batch) {
    // An embedded database takes one batch at a time. Locking the batch itself blocks nobody.
    synchronized (store.dialect().isEmbedded() ? this : batch) {
      check();
      try {
        store.connections().run("writing the result", batch::send);
      } catch (RuntimeException e) {
        failure.compareAndSet(null, e);
        throw e;
      }
    }
  }

  /** Waits until all that was submitted is written. */
  void drain() {
    awaitIdle();
    check();
  }

  /** Drops what is queued and waits for the rest. It never interrupts, which H2 cannot bear. */
  public void stop() {
    failure.compareAndSet(null, new IllegalStateException("The run has ended."));
    awaitIdle();
    threads.values().forEach(ExecutorService::shutdown);
  }

  private void awaitIdle() {
    room.acquireUninterruptibly(MAX_WAITING);
    room.release(MAX_WAITING);
  }

  private void run(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      room.release();
    }
  }

  private void check() {
    Failures.throwIfUnchecked(failure.get());
    lock.check();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "wildset-writer");
    thread.setDaemon(true);
    return thread;
  }
}
