/**
 * What facets and rows cannot tell, because it depends on counts: closed sets, minimal keys, the
 * negative border, association rules and the top-K threshold. Internal.
 *
 * <p>Take the transactions {@code abc abc ab a}. Itemsets with the same transactions form a class,
 * such as {@code c ac bc abc}. Its one largest member, {@code abc}, is <em>closed</em>; a smallest
 * one, {@code c}, is a <em>minimal key</em>. The rule {@code c → ab} from the key to the closed set
 * implies every other rule within the class. At count 3, {@code c} is infrequent though all its
 * subsets are frequent, which puts it on the <em>negative border</em>.
 *
 * <p>No search here lists the frequent itemsets. An item that lies in every transaction of a set
 * cannot change a count, so it is set aside instead of being branched on.
 */
@NullMarked
package dev.wildset.core.patterns;

import org.jspecify.annotations.NullMarked;
