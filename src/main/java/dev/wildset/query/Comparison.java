package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.STORED_RUN;
import static org.jooq.impl.DSL.val;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.findings.Fisher;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.exception.DataAccessException;
import org.jspecify.annotations.Nullable;

/**
 * Compares two results. PostgreSQL does it in the function {@code compare}, which the reader role
 * may call. For a database without functions, this class does the same.
 */
public final class Comparison {
  /** The SQLSTATE with which the function refuses a result that cannot be compared. */
  private static final String NOT_COMPARABLE = "55000";

  private static final Comparator<Difference> CLEAREST_FIRST =
      Comparator.comparingDouble(Difference::pValue)
          .thenComparingLong(row -> -(long) row.count() - row.otherCount())
          .thenComparing(
              row -> row.items().toArray(String[]::new),
              (a, b) -> Arrays.compare(a, b, Names.ORDER));

  private Comparison() {}

  /**
   * Each item, pair and bundle that is frequent in either result, the clearest differences first.
   *
   * @param otherJob null for the job's previous result
   */
  public static List<Difference> of(
      Store store, String job, @Nullable String otherJob, Budget budget) {
    if (otherJob != null) {
      // An unknown name is refused with the names that exist.
      store.catalog().result(otherJob);
    }
    return store.read(
        job,
        (sql, result) ->
            store.hasFunctions()
                ? byFunction(sql, store.schema(), job, otherJob, budget)
                : fromTables(sql, job, otherJob, budget));
  }

  /** Compares a job with its previous result, in an open snapshot that a refusal leaves usable. */
  public static List<Difference> withPrevious(Store store, DSLContext sql, String job) {
    if (!store.hasFunctions()) {
      return fromTables(sql, job, null, Budget.UNLIMITED);
    }
    sql.execute("savepoint comparing");
    try {
      return byFunction(sql, store.schema(), job, null, Budget.UNLIMITED);
    } catch (WildsetException refusal) {
      sql.execute("rollback to savepoint comparing");
      throw refusal;
    }
  }

  private static List<Difference> byFunction(
      DSLContext sql, String schema, String job, @Nullable String otherJob, Budget budget) {
    List<Difference> rows = new ArrayList<>();
    String query = "select * from " + schema + ".compare(?, ?)";
    try {
      Questions.forEachRow(
          sql.resultQuery(query, job, val(otherJob, String.class)),
          budget,
          row -> rows.add(parse(row)));
    } catch (DataAccessException e) {
      if (e.sqlState().equals(NOT_COMPARABLE) && e.getCause() instanceof SQLException refusal) {
        throw badInput("%s.", SqlErrors.detailedReason(refusal).replace(" Hint: ", " "));
      }
      throw e;
    }
    return rows;
  }

  private static Difference parse(Record row) {
    return new Difference(
        List.of(row.get("items", String[].class)),
        row.get("count", int.class),
        row.get("support", Double.class),
        row.get("other_count", int.class),
        row.get("other_support", Double.class),
        row.get("growth", Double.class),
        row.get("p_value", double.class));
  }

  private static List<Difference> fromTables(
      DSLContext sql, String job, @Nullable String otherJob, Budget budget) {
    Record run = minedRun(sql, job, 0);
    Record otherRun = otherJob == null ? minedRun(sql, job, 1) : minedRun(sql, otherJob, 0);
    if (!run.get(STORED_RUN.FOLDS).equals(otherRun.get(STORED_RUN.FOLDS))) {
      throw badInput(
          "Only one of the two results was mined with --fold, so their items differ. Mine both with"
              + " --fold, or both without.");
    }
    ComparedResult one = new ComparedResult(sql, run, budget);
    ComparedResult other = new ComparedResult(sql, otherRun, budget);
    Set<List<String>> sets = new HashSet<>(one.listed());
    sets.addAll(other.listed());
    List<Difference> rows = new ArrayList<>();
    for (List<String> items : sets) {
      budget.check();
      rows.add(difference(items, one, other));
    }
    rows.sort(CLEAREST_FIRST);
    return rows;
  }

  private static Record minedRun(DSLContext sql, String job, int age) {
    Record run = sql.fetchOne(STORED_RUN, STORED_RUN.JOB.eq(job).and(STORED_RUN.AGE.eq(age)));
    if (run == null) {
      throw badInput(
          "No previous result of job '%s' is kept. Name another job, or mine this one again with"
              + " --keep 1 or more.",
          job);
    } else if (run.get(STORED_RUN.TRANSACTIONS) == null) {
      throw badInput(
          "%s '%s' was compressed from given facets and has no transactions to count.",
          age == 0 ? "Job" : "The previous result of job", job);
    }
    return run;
  }

  private static Difference difference(
      List<String> items, ComparedResult one, ComparedResult other) {
    int count = one.count(items);
    int otherCount = other.count(items);
    long size = one.transactions();
    long otherSize = other.transactions();
    return new Difference(
        items,
        count,
        quotient(count, size),
        otherCount,
        quotient(otherCount, otherSize),
        quotient(count * otherSize, otherCount * size),
        Fisher.twoSidedPValue(count, (long) count + otherCount, size, size + otherSize));
  }

  private static @Nullable Double quotient(long dividend, long divisor) {
    return divisor == 0 ? null : (double) dividend / divisor;
  }
}
