/** What a job is told to do. Internal. */
@NullMarked
package dev.wildset.jobs.options;

import org.jspecify.annotations.NullMarked;
