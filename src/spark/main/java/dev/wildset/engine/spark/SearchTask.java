package dev.wildset.engine.spark;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.facets.PackedFacets;
import dev.wildset.core.facets.generators.Part;
import dev.wildset.core.facets.generators.PartSearch;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What one task of a round does: it searches its parts in order until its time is up.
 *
 * @param nanosPerOccurrence time that is added for each item of its transactions, so that fetching
 *     them again in the next round stays cheap beside the search
 * @param maxBytes it also stops when it has found this much
 */
record SearchTask(int minCount, int maxSize, long nanos, int nanosPerOccurrence, long maxBytes)
    implements Serializable {
  /** What a task leaves to later rounds, and how much it has found. */
  record Report(List<Part> rest, long generators, long facets, long bytes)
      implements Serializable {}

  /** The report goes to the driver, while the {@link PackedFacets} stay on the executor. */
  record Outcome(Report report, List<byte[]> pages) implements Serializable {}

  Outcome run(List<Part> parts, SetFamily transactions) {
    PackedFacets found = new PackedFacets();
    PartSearch search = new PartSearch(minCount, maxSize, Cluster.taskBudget(), found::add);
    long allowed = nanos + (long) nanosPerOccurrence * transactions.occurrences();
    BooleanSupplier mayGoOn = () -> search.nanos() < allowed && found.bytes() < maxBytes;
    List<Part> rest = new ArrayList<>();
    SetFamily columns = null;
    for (Part part : parts) {
      if (!mayGoOn.getAsBoolean()) {
        rest.add(part);
        continue;
      }
      SetFamily holders = transactions;
      if (!part.face().isEmpty()) {
        columns = columns == null ? transactions.transpose() : columns;
        holders = holders(part, transactions, columns);
      }
      assert holders.size() == part.count();
      rest.addAll(search.search(part, WeightedTransactions.unweighted(holders), mayGoOn));
    }
    return new Outcome(
        new Report(rest, found.generators(), found.facets(), found.bytes()), found.pages());
  }

  /** The transactions that hold the part's face, without its items. */
  private static SetFamily holders(Part part, SetFamily transactions, SetFamily columns) {
    int[] face = part.face().toArray();
    int rarest = face[face.length - 1];
    int[] starts = new int[part.count() + 1];
    int[] items = new int[0];
    int sets = 0;
    for (int at = columns.start(rarest); at < columns.end(rarest) && sets < part.count(); at++) {
      int from = transactions.start(columns.itemAt(at));
      int to = transactions.end(columns.itemAt(at));
      int length = starts[sets];
      if (length + to - from > items.length) {
        items = Arrays.copyOf(items, 2 * (length + to - from));
      }
      int met = 0;
      for (; from < to; from++) {
        int item = transactions.itemAt(from);
        if (met == face.length || item < face[met]) {
          items[length++] = item;
        } else if (item == face[met]) {
          met++;
        } else {
          break;
        }
      }
      if (met == face.length) {
        starts[++sets] = length;
      }
    }
    if (sets < part.count()) {
      throw failed(
          "The source changed while Spark read it again. Mine a source that stays the same.");
    }
    return SetFamily.ofPacked(transactions.universe(), starts, items);
  }
}
