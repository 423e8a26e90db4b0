package dev.wildset.store.catalog;

import org.jspecify.annotations.Nullable;

/**
 * What a job's current result was made from. The store does not look inside either text.
 *
 * @param text the job's definition
 * @param fingerprint a hash of the source's data, if it has one
 */
public record StoredJob(String job, String text, @Nullable String fingerprint) {}
