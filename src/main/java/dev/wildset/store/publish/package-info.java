/**
 * Locks a job, publishes its result and removes old ones. Internal.
 *
 * <p>Each result has an {@code age}: 0 if it is current, 1 for the one before, and null if no view
 * shows it. Publishing changes the ages in the transaction that holds the {@link
 * dev.wildset.store.publish.JobLock}. With one old result kept, publishing run 9 turns the ages {7:
 * 1, 8: 0} into {7: null, 8: 1, 9: 0}, and the rows of run 7 are then deleted. A process that dies
 * loses its lock, and the next run removes what it wrote.
 */
@NullMarked
package dev.wildset.store.publish;

import org.jspecify.annotations.NullMarked;
