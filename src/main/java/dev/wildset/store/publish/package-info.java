/** Locks a job, publishes its result and removes old ones. Internal. */
@NullMarked
package dev.wildset.store.publish;

import org.jspecify.annotations.NullMarked;
