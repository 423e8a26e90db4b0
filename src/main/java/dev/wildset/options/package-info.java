/** The options of a job. Internal. */
@NullMarked
package dev.wildset.options;

import org.jspecify.annotations.NullMarked;
