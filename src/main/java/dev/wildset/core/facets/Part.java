package dev.wildset.core.facets;

import dev.wildset.core.Task;

/**
 * A piece of the search, with all the data it needs. It searches for a few milliseconds, or one
 * batch of questions, and returns its visits and the parts that remain of it. Parts share nothing
 * that changes, so they can run in any order and anywhere.
 */
interface Part extends Task<Workspace, Visits> {}
