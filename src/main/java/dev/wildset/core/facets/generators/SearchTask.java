package dev.wildset.core.facets.generators;

import dev.wildset.core.Task;

/**
 * A piece of the search. It works for about a millisecond, or on one batch of questions, and
 * returns its facets and the tasks that remain. Tasks share nothing that changes, so they can run
 * in any order and on any thread.
 */
public interface SearchTask extends Task<Workspace, FacetBuffer> {}
