package dev.wildset.jobs.run;

import dev.wildset.core.Names;
import dev.wildset.jobs.options.Extra;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one result, whether it was stored or not.
 *
 * @param job {@code JOB} or {@code JOB/segment}
 * @param basis null for facets that were given and not mined
 * @param largest a few facets, the largest first
 * @param extras the number of results for each word after {@code --also}
 * @param notes whole sentences on what may surprise, such as why there are no facets
 * @param estimate given in place of the totals, if the result was only predicted
 */
public record ResultSummary(
    String job,
    @Nullable Basis basis,
    long facets,
    long rows,
    BigInteger itemsets,
    List<NamedItemset> largest,
    Map<Extra, Long> extras,
    List<String> notes,
    FindingsSummary findings,
    @Nullable Estimate estimate) {

  /**
   * The data, threshold and engine that a result was mined with.
   *
   * @param engineReason why that engine was chosen; empty if there was nothing to decide
   */
  public record Basis(int transactions, int minCount, String engine, String engineReason) {}

  /** The totals of a result that an earlier run published. */
  public static ResultSummary of(JobResult result, List<NamedItemset> largest) {
    Integer transactions = result.transactions();
    Integer minCount = result.minCount();
    return new ResultSummary(
        result.job(),
        transactions == null || minCount == null
            ? null
            : new Basis(transactions, minCount, result.engine(), ""),
        result.facets(),
        result.compressedRows(),
        result.itemsets(),
        largest,
        Map.of(),
        List.of(),
        new FindingsSummary(null, result.findingsNote(), null),
        null);
  }

  /** A result that was only predicted. */
  static ResultSummary of(String job, Basis basis, Estimate estimate, List<String> notes) {
    return new ResultSummary(
        job,
        basis,
        0,
        0,
        BigInteger.ZERO,
        List.of(),
        Map.of(),
        notes,
        FindingsSummary.NONE,
        estimate);
  }

  /** The number of transactions, or 0 for facets that were given. */
  public int transactions() {
    return basis == null ? 0 : basis.transactions();
  }

  /** This summary for people, with each item's label beside its name. */
  public ResultSummary labelled(Map<String, String> labels) {
    List<NamedItemset> sets =
        largest.stream()
            .map(s -> new NamedItemset(Names.labelled(s.items(), labels), s.count()))
            .toList();
    return new ResultSummary(
        job,
        basis,
        facets,
        rows,
        itemsets,
        sets,
        extras,
        notes,
        findings.labelled(labels),
        estimate);
  }

  /** This result with its findings. */
  public ResultSummary with(FindingsSummary found) {
    return new ResultSummary(
        job, basis, facets, rows, itemsets, largest, extras, notes, found, estimate);
  }
}
