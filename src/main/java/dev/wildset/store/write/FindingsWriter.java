package dev.wildset.store.write;

import dev.wildset.core.findings.Bundle;
import dev.wildset.core.findings.Fisher;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.findings.Suggestions;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.util.List;
import java.util.function.Supplier;

/** Writes the findings of one result. Each method returns once its rows are in the database. */
public final class FindingsWriter {
  /** The most elements in an array of H2. */
  private static final int PIECE = 65_536;

  private final Supplier<TableWriter> tables;
  private final SortedNames names;

  FindingsWriter(Supplier<TableWriter> tables, SortedNames names) {
    this.tables = tables;
    this.names = names;
  }

  /** Writes the pairs with their p-values, which no view could compute quickly. */
  public void pairs(PairCounts pairs, int[] itemCounts, int transactions) {
    TableWriter table = tables.get();
    for (int item = 0; item < pairs.items(); item++) {
      int[] partners = pairs.partners(item);
      int[] counts = pairs.counts(item);
      for (int from = 0; from < partners.length; from += PIECE) {
        int size = Math.min(PIECE, partners.length - from);
        int[] ranks = new int[size];
        int[] otherCounts = new int[size];
        double[] pValues = new double[size];
        for (int i = 0; i < size; i++) {
          ranks[i] = names.rank(partners[from + i]);
          otherCounts[i] = itemCounts[partners[from + i]];
          // Rare items often have the same counts as the one before them.
          boolean repeats =
              i > 0
                  && otherCounts[i] == otherCounts[i - 1]
                  && counts[from + i] == counts[from + i - 1];
          pValues[i] =
              repeats
                  ? pValues[i - 1]
                  : pValue(counts[from + i], itemCounts[item], otherCounts[i], transactions);
        }
        table
            .row(DataTable.PAIR)
            .integer(item)
            .integer(from / PIECE)
            .integers(partners, from, from + size)
            .integers(counts, from, from + size)
            .reals(pValues)
            .names(names, ranks)
            .integers(otherCounts, 0, size);
      }
    }
    table.flush();
  }

  /** Writes the bundles, the best first. */
  public void bundles(List<Bundle> bundles) {
    TableWriter table = tables.get();
    int rank = 0;
    for (Bundle bundle : bundles) {
      table
          .row(DataTable.BUNDLE)
          .integer(++rank)
          .integer(bundle.count())
          .real(bundle.lift())
          .real(bundle.pValue())
          .names(names, names.ranks(bundle.items()));
    }
    table.flush();
  }

  public void suggestions(Suggestions suggestions) {
    TableWriter table = tables.get();
    for (int item = 0; item < suggestions.items(); item++) {
      int[] targets = suggestions.targets(item);
      if (targets.length > 0) {
        table
            .row(DataTable.SUGGESTION)
            .integer(item)
            .integers(targets, 0, targets.length)
            .integers(suggestions.weights(item), 0, targets.length);
      }
    }
    table.flush();
  }

  /** The smaller count goes first, so that both ways round get the very same double. */
  private static double pValue(int both, int one, int other, int transactions) {
    return Fisher.pValue(both, Math.min(one, other), Math.max(one, other), transactions);
  }
}
