/**
 * Wildset for DataFrames: frequent itemsets without listing them.
 *
 * <p>MLlib's {@code FPGrowth} gives a row for every frequent itemset, and a basket of 30 common
 * items alone has a billion. Here the result is the <em>facets</em>, the frequent itemsets that no
 * item can be added to, and <em>wildcard rows</em> that hold every frequent itemset exactly once.
 *
 * <pre>
 * try (FacetModel model = new FacetMiner().setItemsCol("items").setMinSupport(0.01).fit(baskets)) {
 *   model.facets().show();
 *   BigInteger total = model.itemsets();
 * }
 * </pre>
 */
@NullMarked
package dev.wildset.spark;

import org.jspecify.annotations.NullMarked;
