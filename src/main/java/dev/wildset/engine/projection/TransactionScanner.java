package dev.wildset.engine.projection;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Passes over transactions that are not on the heap, a piece at a time. */
public interface TransactionScanner {
  /** Receives a transaction that holds a face. Calls never overlap. */
  @FunctionalInterface
  interface Visitor {
    void holds(int face, SetFamily piece, int transaction);
  }

  /**
   * Visits, for each face, the transactions that hold it.
   *
   * @param isWanted asked between pieces, so that the caller can give up
   */
  void scan(List<ItemSet> faces, BooleanSupplier isWanted, Visitor visitor);

  /** Does {@link #scan} on one piece, given as tid-lists and as transactions. */
  static void visit(List<ItemSet> faces, SetFamily lists, SetFamily transactions, Visitor visitor) {
    for (int face = 0; face < faces.size(); face++) {
      visit(face, faces.get(face), lists, transactions, visitor);
    }
  }

  private static void visit(
      int number, ItemSet face, SetFamily lists, SetFamily transactions, Visitor visitor) {
    if (face.isEmpty()) {
      for (int transaction = 0; transaction < transactions.size(); transaction++) {
        visitor.holds(number, transactions, transaction);
      }
      return;
    }
    int rarest = FrequentItems.rarest(face);
    for (int at = lists.start(rarest); at < lists.end(rarest); at++) {
      if (holdsTheRest(transactions, lists.itemAt(at), face)) {
        visitor.holds(number, transactions, lists.itemAt(at));
      }
    }
  }

  /** The transaction holds the face's last item, so no scan runs past its end. */
  private static boolean holdsTheRest(SetFamily transactions, int transaction, ItemSet face) {
    assert transactions.get(transaction).contains(FrequentItems.rarest(face));
    int at = transactions.start(transaction);
    for (int i = 0; i < face.size() - 1; i++) {
      while (transactions.itemAt(at) < face.get(i)) {
        at++;
      }
      if (transactions.itemAt(at) != face.get(i)) {
        return false;
      }
    }
    return true;
  }
}
