/**
 * Questions to a published result, on either database. Internal.
 *
 * <p>Questions about itemsets go to the wildcard rows. To count those with jam, the row {@code milk
 * + any of (jam, honey)} is restricted to {@code milk + jam + optionally (honey)}, which holds 2.
 * Questions about transactions go to the stored vertical layout: the support of milk with jam is
 * the size of the intersection of their two columns. The source is never read again.
 *
 * <p>Where the schema has the functions of {@code migrations/postgresql}, they do this work next to
 * the data. Elsewhere, and for long listings, it is done here in Java.
 */
@NullMarked
package dev.wildset.query;

import org.jspecify.annotations.NullMarked;
