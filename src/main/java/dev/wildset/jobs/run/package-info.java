/** One run, from the source to the published result. Internal. */
@NullMarked
package dev.wildset.jobs.run;

import org.jspecify.annotations.NullMarked;
