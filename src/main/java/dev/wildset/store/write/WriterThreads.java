package dev.wildset.store.write;

import dev.wildset.core.Failures;
import dev.wildset.db.Batch;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.StorageDialect;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.ResultSchema;
import java.sql.Connection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that write while the search goes on. Each table is written by one thread, so its keys
 * arrive in order. When the database falls behind, the search waits, which bounds the memory in
 * between.
 */
public final class WriterThreads {
  private static final int MAX_WAITING = 8;

  /** Each queue has a thread of its own. */
  enum Queue {
    LAYOUT,
    FACETS,
    OTHERS;

    static Queue of(DataTable table) {
      return switch (table) {
        case ITEM, TID_LIST, BITMAP, SOURCE_ID -> LAYOUT;
        case FACET, INDEXED_FACET, FACET_BLOCK, ROW_BLOCK -> FACETS;
        default -> OTHERS;
      };
    }
  }

  private final ResultSchema schema;
  private final Destinations destinations;
  private final Runnable checkLock;
  private final Map<Queue, ExecutorService> threads = new EnumMap<>(Queue.class);
  private final Semaphore freeSlots = new Semaphore(MAX_WAITING, true);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** {@code checkLock} throws once the job's lock is lost, which stops the writing. */
  public WriterThreads(ResultSchema schema, int firstRunId, Runnable checkLock) {
    destinations = new Destinations(schema, firstRunId);
    this.schema = schema;
    this.checkLock = checkLock;
    for (Queue queue : Queue.values()) {
      threads.put(queue, Executors.newSingleThreadExecutor(WriterThreads::daemon));
    }
  }

  /** Queues the work, or throws what earlier work threw. */
  void submit(Queue queue, Runnable work) {
    check();
    freeSlots.acquireUninterruptibly();
    Objects.requireNonNull(threads.get(queue)).execute(() -> run(work));
  }

  /** Queues a batch for the thread of its table. */
  void submit(DataTable table, Batch batch) {
    submit(Queue.of(table), () -> send(table, batch));
  }

  /** Writes a batch on the calling thread. */
  void send(DataTable table, Batch batch) {
    // An embedded database takes one batch at a time. Locking the batch itself blocks nobody.
    synchronized (schema.dialect().isEmbedded() ? this : batch) {
      check();
      try {
        schema
            .connections()
            .run(
                "writing the result",
                open ->
                    batch.send(
                        open, schema.name() + "." + destinations.next(open, table, batch.bytes())));
      } catch (RuntimeException e) {
        failure.compareAndSet(null, e);
        throw e;
      }
    }
  }

  /** The name of the table that is to get this many more bytes from other processes. */
  String destination(DataTable table, long bytes) {
    check();
    return schema
        .connections()
        .use("writing the result", open -> destinations.next(open, table, bytes));
  }

  /** Begins to index the run's partitions and to attach them, once all its results are written. */
  public void attachPartitions(List<Integer> runIds) {
    StorageDialect storage = schema.storage();
    for (var partition : destinations.partitions().entrySet()) {
      String name = partition.getValue();
      boolean isFacets = Queue.of(partition.getKey()) == Queue.FACETS;
      if (isFacets) {
        index(Queue.FACETS, open -> storage.indexFacets(open, name));
      }
      // Attaching facets waits for that index, so it gets a thread to itself.
      index(
          isFacets ? Queue.LAYOUT : Queue.OTHERS,
          open -> storage.attachPartition(open, name, runIds));
    }
  }

  private void index(Queue queue, SqlConsumer<Connection> work) {
    submit(queue, () -> schema.connections().run("indexing the result", work));
  }

  /** Drops the partitions of a run that has failed and stopped. That needs no free space. */
  public void discardPartitions() {
    for (String name : destinations.partitions().values()) {
      schema
          .connections()
          .run("removing the result", open -> schema.storage().discardPartition(open, name));
    }
  }

  /** Waits until all that was submitted is done. */
  public void drain() {
    awaitIdle();
    check();
  }

  /** Drops what is queued and waits for the rest, since an interrupt could corrupt an H2 file. */
  public void stop() {
    failure.compareAndSet(null, new IllegalStateException("The run has ended."));
    awaitIdle();
    threads.values().forEach(ExecutorService::shutdown);
  }

  private void awaitIdle() {
    freeSlots.acquireUninterruptibly(MAX_WAITING);
    freeSlots.release(MAX_WAITING);
  }

  private void run(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      freeSlots.release();
    }
  }

  private void check() {
    Failures.throwIfUnchecked(failure.get());
    checkLock.run();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "wildset-writer");
    thread.setDaemon(true);
    return thread;
  }
}
