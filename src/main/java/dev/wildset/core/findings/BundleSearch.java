package dev.wildset.core.findings;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Finds the bundles. It visits the frequent itemsets by descending score, and takes each that
 * passes the {@link SplitSignificance}, unless half of its items are in earlier bundles.
 *
 * <p>The itemsets are made one size at a time. As in Eclat, a set is extended by the items that
 * also extended its parent. An exhaustive search makes them all. A beam search gives each set only
 * its best extensions, and extends only the best sets of each size.
 */
final class BundleSearch {
  /** The beam width that stands for an exhaustive search. */
  static final int EXHAUSTIVE = 0;

  private static final int MAX_BUNDLES = 100;

  /** The extensions that a set gets in a beam search. */
  private static final int BRANCHES = 16;

  /** An item may be in this many sets of a beam, so that a few items cannot fill it. */
  private static final int SETS_PER_ITEM = 4;

  /** The sets that are extended at a time. */
  private static final int BATCH = 512;

  /**
   * The candidates that are tested together. Taking one rules out many of the next, so a larger
   * batch would waste tests.
   */
  private static final int TESTED_AT_ONCE = 64;

  /**
   * A frequent itemset, which may be extended by the first {@code open} of its siblings.
   *
   * @param logExpected the logarithm of its count if all its items were independent
   * @param siblings the items that extended its parent
   */
  private record Node(Face face, double logExpected, double score, ItemSet siblings, int open)
      implements Comparable<Node> {
    Question extensions() {
      ItemSet first = ItemSet.ofSorted(siblings.toArray(), 0, open);
      return new Question(face.items(), first.minus(face.items()));
    }

    @Override
    public int compareTo(Node other) {
      int byScore = Double.compare(other.score, score);
      return byScore != 0 ? byScore : face.items().compareTo(other.face.items());
    }
  }

  private final Counts source;
  private final int transactions;
  private final int[] itemCounts;
  private final double[] logSupports;
  private final int beamWidth;
  private final Budget budget;
  private final SplitSignificance test;
  private final List<Node> candidates = new ArrayList<>();

  /** A search among the frequent items, which have these counts. */
  BundleSearch(Counts source, int transactions, int[] itemCounts, int beamWidth, Budget budget) {
    this.source = source;
    this.transactions = transactions;
    this.itemCounts = itemCounts;
    this.beamWidth = beamWidth;
    this.budget = budget;
    logSupports =
        Arrays.stream(itemCounts).mapToDouble(n -> Math.log((double) n / transactions)).toArray();
    test = new SplitSignificance(source, transactions, itemCounts);
  }

  /** The bundles of up to {@code maxSize} items, given the frequent pairs. */
  List<Bundle> fromPairs(PairCounts pairs, int maxSize) {
    List<Node> level = new ArrayList<>();
    for (int item = 0; item < pairs.items(); item++) {
      budget.check();
      int[] partners = pairs.partners(item);
      // An exhaustive search makes each pair once, from its later item.
      int end = beamWidth == EXHAUSTIVE ? ~Arrays.binarySearch(partners, item) : partners.length;
      Node single = root(new Face(ItemSet.of(item), itemCounts[item]), ItemSet.EMPTY);
      addChildren(single, ItemSet.ofSorted(partners, 0, end), pairs.counts(item), level);
    }
    if (beamWidth != EXHAUSTIVE) {
      candidates.addAll(level);
    }
    return growAndSelect(level, 2, maxSize);
  }

  /** The bundles of up to {@code maxSize} items that hold the given set, which is not larger. */
  List<Bundle> around(Face given, int maxSize) {
    Node root = root(given, ItemSet.range(itemCounts.length));
    int size = given.items().size();
    if (size > 1) {
      candidates.add(root);
    }
    return growAndSelect(size < maxSize ? children(List.of(root)) : List.of(), size + 1, maxSize);
  }

  private List<Bundle> growAndSelect(List<Node> first, int firstSize, int maxSize) {
    List<Node> level = first;
    for (int size = firstSize; !level.isEmpty(); size++) {
      if (beamWidth != EXHAUSTIVE) {
        level = beam(level, size);
        candidates.addAll(level);
      }
      level = size < maxSize ? children(level) : List.of();
    }
    return select();
  }

  private Node root(Face face, ItemSet open) {
    double logExpected =
        Math.log(transactions) + face.items().stream().mapToDouble(i -> logSupports[i]).sum();
    return new Node(face, logExpected, score(face.count(), logExpected), open, open.size());
  }

  private static double score(int count, double logExpected) {
    return count * (Math.log(count) - logExpected);
  }

  private List<Node> children(List<Node> level) {
    List<Node> parents = level.stream().filter(node -> node.open() > 0).toList();
    List<Node> children = new ArrayList<>();
    for (int from = 0; from < parents.size(); from += BATCH) {
      budget.check();
      List<Node> batch = parents.subList(from, Math.min(parents.size(), from + BATCH));
      List<Question> questions = batch.stream().map(Node::extensions).toList();
      List<int[]> counts = source.countExtensions(questions);
      for (int i = 0; i < batch.size(); i++) {
        addChildren(batch.get(i), questions.get(i).candidates(), counts.get(i), children);
      }
    }
    return children;
  }

  /** Only a child that passes the split into its parent and its new item can be a bundle. */
  private void addChildren(Node parent, ItemSet items, int[] counts, List<Node> level) {
    int[] positions = chosenPositions(parent, items, counts);
    ItemSet siblings = ItemSet.of(positions).map(items::get);
    Face face = parent.face();
    for (int child = 0; child < positions.length; child++) {
      int item = siblings.get(child);
      int count = counts[positions[child]];
      boolean passes = test.passes(face.items().size() + 1, count, face.count(), itemCounts[item]);
      if (beamWidth == EXHAUSTIVE || passes) {
        Face extended = new Face(face.items().with(item), count);
        double logExpected = parent.logExpected() + logSupports[item];
        int open = beamWidth == EXHAUSTIVE ? child : positions.length;
        Node node = new Node(extended, logExpected, score(count, logExpected), siblings, open);
        test.remember(extended.items(), count);
        level.add(node);
        if (beamWidth == EXHAUSTIVE && passes) {
          candidates.add(node);
        }
      }
    }
  }

  /** The positions of the frequent extensions, or in a beam search of the best of them. */
  private int[] chosenPositions(Node parent, ItemSet items, int[] counts) {
    if (beamWidth == EXHAUSTIVE) {
      return ItemSet.range(items.size()).filter(at -> counts[at] > 0).toArray();
    }
    TopScores best = new TopScores(BRANCHES);
    for (int at = 0; at < items.size(); at++) {
      if (counts[at] > 0) {
        double logExpected = parent.logExpected() + logSupports[items.get(at)];
        best.offer(at, (float) score(counts[at], logExpected));
      }
    }
    return best.ascending();
  }

  /** The best sets of one size, spread over many items, without those that plainly fail. */
  private List<Node> beam(List<Node> level, int size) {
    int setsPerItem = Math.max(SETS_PER_ITEM, beamWidth * size / itemCounts.length);
    int[] uses = new int[itemCounts.length];
    Set<Face> chosen = new HashSet<>();
    List<Node> beam = new ArrayList<>();
    for (Node node : level.stream().sorted().toList()) {
      ItemSet items = node.face().items();
      if (beam.size() < beamWidth
          && items.stream().allMatch(item -> uses[item] < setsPerItem)
          && chosen.add(node.face())) {
        items.stream().forEach(item -> uses[item]++);
        beam.add(node);
      }
    }
    Set<Face> passing = Set.copyOf(test.passingSingleItems(beam.stream().map(Node::face).toList()));
    return beam.stream().filter(node -> passing.contains(node.face())).toList();
  }

  private List<Bundle> select() {
    List<Bundle> bundles = new ArrayList<>();
    BitSet taken = new BitSet();
    Iterator<Node> ranking = candidates.stream().sorted().iterator();
    while (ranking.hasNext() && bundles.size() < MAX_BUNDLES) {
      budget.check();
      List<Face> batch = new ArrayList<>();
      while (ranking.hasNext() && batch.size() < TESTED_AT_ONCE) {
        Face next = ranking.next().face();
        if (isNew(next, taken)) {
          batch.add(next);
        }
      }
      for (Face face : test.passingAll(batch)) {
        if (bundles.size() < MAX_BUNDLES && isNew(face, taken)) {
          bundles.add(test.measure(face));
          face.items().stream().forEach(taken::set);
        }
      }
    }
    return bundles;
  }

  private static boolean isNew(Face face, BitSet taken) {
    return 2 * face.items().filter(taken::get).size() < face.items().size();
  }
}
