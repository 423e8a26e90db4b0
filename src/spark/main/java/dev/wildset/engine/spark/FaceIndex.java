package dev.wildset.engine.spark;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.List;

/** Finds the faces that each transaction holds, among many. For one thread. */
final class FaceIndex {
  private final List<ItemSet> faces;

  /** For each item, the faces whose rarest item it is. The last list has the faces with none. */
  private final SetFamily byItem;

  /** Whether the transaction in hand holds each item. All false between transactions. */
  private final boolean[] isHeld;

  /** Receives a transaction of a block, and the number of a face that it holds. */
  @FunctionalInterface
  interface Match {
    void accept(int set, int face);
  }

  /** The items in {@code common} are in every face, and so tell none apart. */
  FaceIndex(List<ItemSet> faces, ItemSet common, int universe) {
    this.faces = faces;
    isHeld = new boolean[universe];
    List<ItemSet> keys =
        faces.stream()
            .map(face -> ItemSet.of(face.minus(common).stream().max().orElse(universe)))
            .toList();
    byItem = SetFamily.of(universe + 1, keys).transpose();
  }

  /** Passes on all matches, a transaction at a time. */
  void forEach(SetFamily block, Match match) {
    Cluster.taskBudget().check();
    for (int set = 0; set < block.size(); set++) {
      mark(block, set, true);
      for (int at = block.start(set); at < block.end(set); at++) {
        tryFaces(block.itemAt(at), set, match);
      }
      tryFaces(isHeld.length, set, match);
      mark(block, set, false);
    }
  }

  private void mark(SetFamily block, int set, boolean value) {
    for (int at = block.start(set); at < block.end(set); at++) {
      isHeld[block.itemAt(at)] = value;
    }
  }

  private void tryFaces(int item, int set, Match match) {
    for (int at = byItem.start(item); at < byItem.end(item); at++) {
      ItemSet face = faces.get(byItem.itemAt(at));
      int missing = face.size();
      while (missing > 0 && isHeld[face.get(missing - 1)]) {
        missing--;
      }
      if (missing == 0) {
        match.accept(set, byItem.itemAt(at));
      }
    }
  }
}
