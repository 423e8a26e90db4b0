/**
 * Questions to a published result, on either database. Internal.
 *
 * <p>Questions about itemsets go to the wildcard rows. To count those with jam, the row {@code milk
 * + any of (jam, honey)} is restricted to {@code milk + jam + optionally (honey)}, which holds 2.
 * Questions about transactions go to the stored vertical layout: the support of milk with jam is
 * the size of the intersection of their two columns. The source is never read again.
 *
 * <p>The functions in {@code migrations/postgresql} give the same answers in SQL, and stand in for
 * this code when the role that asks may not read the private tables.
 */
@NullMarked
package dev.wildset.query;

import org.jspecify.annotations.NullMarked;
