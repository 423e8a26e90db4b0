package dev.wildset.store.write;

import dev.wildset.core.findings.Bundle;
import dev.wildset.core.findings.Fisher;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.findings.Suggestions;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.util.Arrays;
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
      double[] pValues = pValues(itemCounts[item], partners, counts, itemCounts, transactions);
      for (int from = 0; from < partners.length; from += PIECE) {
        int to = Math.min(partners.length, from + PIECE);
        table
            .row(DataTable.PAIR)
            .integer(item)
            .integer(from / PIECE)
            .integers(partners, from, to)
            .integers(counts, from, to)
            .reals(Arrays.copyOfRange(pValues, from, to));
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

  private static double[] pValues(
      int own, int[] partners, int[] counts, int[] itemCounts, int transactions) {
    double[] pValues = new double[partners.length];
    for (int at = 0; at < pValues.length; at++) {
      // The smaller count goes first, so that both ways round get the very same double.
      int other = itemCounts[partners[at]];
      pValues[at] =
          Fisher.pValue(counts[at], Math.min(own, other), Math.max(own, other), transactions);
    }
    return pValues;
  }
}
