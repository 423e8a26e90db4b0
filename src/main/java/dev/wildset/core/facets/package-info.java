/**
 * Find-All-Facets (Wild, sections 4.1 and 5.1), for transactions in memory and for any decidable
 * complex. Internal.
 *
 * <p>Take a face g, the <em>generator</em>, and extend it greedily to a facet F, lowest item first.
 * That accounts for every face between g and F. Any other face above g has an item outside F, so g
 * with each such item is a new generator, a <em>branch</em>. A branch leaves the items of later
 * branches <em>closed</em>, so that each face belongs to one generator.
 *
 * <p>With the facets {@code ab} and {@code bcd}:
 *
 * <pre>
 * generator   facet   branches
 * {}          ab      c, d
 * c           bcd     none; d is closed here, so bcd will be found again
 * d           bcd     none
 * </pre>
 *
 * <p>Greedy extension always gives the first facet above g in lexicographic order. So the
 * generators that lead to a facet account for exactly the faces that no earlier facet in that order
 * holds, and they give its rows: here {@code b} optional and any of {@code c, d}. The last of them
 * is the one whose extension adds no closed item. No facet is compared with another, the paper's
 * pool of generators is only a stack, and branches can be searched independently.
 *
 * <p>The main loop is {@code DepthFirstSearch}, in the package {@code generators}. {@code
 * BatchedSearch} is the same search by questions to a {@code Complex}. {@code FacetAssembler}
 * gathers the output of either by facet, {@code RowStream} makes the rows, and {@code MemorySearch}
 * decides when another method serves better.
 */
@NullMarked
package dev.wildset.core.facets;

import org.jspecify.annotations.NullMarked;
