/**
 * Keeps jobs and their results in a database. Internal.
 *
 * <p>{@link dev.wildset.store.Store} is the entry point. Each package below it uses only those
 * before it: {@code schema}, {@code catalog}, {@code layout}, {@code write}, {@code publish}.
 *
 * <p>A run writes under a run id of its own, which no view shows. Publishing marks it as current,
 * in the transaction that holds the job's lock: readers see one whole result and never wait, and a
 * run that has lost its lock cannot publish.
 *
 * <pre>{@code
 * try (Store store = Store.open(database, "wildset");
 *     JobLock lock = store.lock("baskets")) {
 *   Run run = lock.begin();
 *   ResultWriter result = run.result("baskets");
 *   result.write(dataset);
 *   result.start("memory", transactions, minCount, List.of(), dataset.itemNames());
 *   search(result); // It is a FacetSink, and writes while the search goes on.
 *   result.finish(sizeCounts, null);
 *   run.publish(definition, fingerprint, 1);
 * }
 * }</pre>
 *
 * <p>Nothing outlives a transaction on the server, so a pooler may sit in between. Listing jobs,
 * finding one unchanged and publishing a result use plain JDBC, since jOOQ, the pool and Flyway
 * each take about as long to start as a short command does to run.
 */
@NullMarked
package dev.wildset.store;

import org.jspecify.annotations.NullMarked;
