package dev.wildset.engine.spark;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.facets.PackedFacets;
import dev.wildset.core.facets.generators.Part;
import dev.wildset.core.facets.generators.PartSearch;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Splits the parts whose transactions no task could hold. Their generators are extended to facets
 * by counting where the blocks lie, and their branches become parts, which are split in turn.
 */
final class LargePartSplitter {
  private final SegmentBlocks blocks;
  private final Complex complex;
  private final int minCount;
  private final Scope scope;
  private final PackedFacets found = new PackedFacets();
  private final PartSearch search;

  LargePartSplitter(SegmentBlocks blocks, Complex frequent, int minCount, Scope scope) {
    this.blocks = blocks;
    this.minCount = minCount;
    this.scope = scope;
    complex = frequent.upTo(scope.maxSize());
    search = new PartSearch(minCount, scope.maxSize(), blocks.cluster().budget(), found::add);
  }

  /** Splits the whole search at least once, and returns parts that each fit a task. */
  List<Part> split(Part whole) {
    long partSize = blocks.cluster().partSize();
    // The counts for one batch are an array that every task fills, and that the driver receives.
    long batchSize = Math.max(1, Math.max(1 << 16, partSize / 8) / (complex.universe() + 1));
    List<Part> fitting = new ArrayList<>();
    Deque<Part> large = new ArrayDeque<>(List.of(whole));
    while (!large.isEmpty()) {
      List<Part> batch =
          Stream.generate(large::pop).limit(Math.min(batchSize, large.size())).toList();
      for (Part branch : branchesOf(batch)) {
        (branch.size() > partSize ? large : fitting).add(branch);
      }
    }
    return fitting;
  }

  /** The facets of the generators that were split. */
  PackedFacets found() {
    return found;
  }

  private List<Part> branchesOf(List<Part> parts) {
    int universe = complex.universe();
    long[] sums = measure(parts.stream().map(Part::face).toList(), scope.containing(), universe);
    List<Question> questions = new ArrayList<>();
    List<int[]> counts = new ArrayList<>();
    List<Integer> askedParts = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      int offset = 2 * i * universe;
      ItemSet candidates =
          ItemSet.range(universe)
              .filter(item -> sums[offset + 2 * item] >= minCount)
              .minus(part.face());
      if (candidates.isEmpty() || part.face().size() == scope.maxSize()) {
        record(part, new Face(part.face(), part.count()));
      } else {
        questions.add(new Question(part.face(), candidates));
        counts.add(candidates.stream().map(item -> (int) sums[offset + 2 * item]).toArray());
        askedParts.add(i);
      }
    }
    List<Face> facets = complex.extendToFacets(questions, counts);
    List<Part> branches = new ArrayList<>();
    for (int i = 0; i < facets.size(); i++) {
      Part part = parts.get(askedParts.get(i));
      ItemSet facet = facets.get(i).items();
      record(part, facets.get(i));
      ItemSet outside = questions.get(i).candidates().minus(facet).filter(part::isOpen);
      for (int item : outside.toArray()) {
        int at = 2 * (askedParts.get(i) * universe + item);
        branches.add(part.branch(item, facet, (int) sums[at], sums[at + 1], 1.0 / outside.size()));
      }
    }
    return branches;
  }

  /** For each face and item, the count of both together, and then the size of their part. */
  private long[] measure(List<ItemSet> faces, ItemSet common, int universe) {
    return blocks
        .cluster()
        .sum(
            blocks.withItems(universe),
            2 * faces.size() * universe,
            (block, sums) ->
                new FaceIndex(faces, common, universe)
                    .forEach(
                        block,
                        (set, face) -> {
                          for (int at = block.start(set); at < block.end(set); at++) {
                            int index = 2 * (face * universe + block.itemAt(at));
                            sums[index]++;
                            sums[index + 1] += 1 + block.end(set) - block.start(set);
                          }
                        }));
  }

  /** Searching only the facet's own transactions gives the generator's entry, and no branch. */
  private void record(Part part, Face facet) {
    SetFamily sets = SetFamily.of(complex.universe(), List.of(facet.items().minus(part.face())));
    Part alone =
        new Part(
            part.face(), facet.count(), part.openBelow(), part.alsoOpen(), ItemSet.EMPTY, 0, 0);
    List<Part> rest =
        search.search(alone, new WeightedTransactions(sets, new int[] {facet.count()}), () -> true);
    assert rest.isEmpty();
  }
}
