/**
 * The one exception that Wildset throws on purpose. Part of the public API.
 *
 * <p>Its message is for the user, and names the thing, the cause and the way out: {@code orders has
 * no column "product". Its columns are order_id, product_name. Did you mean --item product_name?}
 */
@NullMarked
package dev.wildset.error;

import org.jspecify.annotations.NullMarked;
