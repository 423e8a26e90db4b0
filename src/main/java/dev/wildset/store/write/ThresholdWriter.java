package dev.wildset.store.write;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.store.generated.Tables.STORED_RUN;
import static dev.wildset.store.generated.Tables.STORED_THRESHOLD;

import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.SweepPoint;
import dev.wildset.store.schema.ResultSchema;
import java.util.List;

/** Stores the sizes that a sweep found at each threshold. */
public final class ThresholdWriter {
  private ThresholdWriter() {}

  /** Replaces the thresholds of a result, and fails if it is no longer current. */
  public static void replace(ResultSchema schema, JobResult result, List<SweepPoint> thresholds) {
    schema.transaction(
        "saving the thresholds",
        sql -> {
          // Locks the run's row, or the result could be removed and leave the new rows behind.
          var current = STORED_RUN.RUN_ID.eq(result.runId()).and(STORED_RUN.AGE.eq(0));
          if (sql.selectOne().from(STORED_RUN).where(current).forUpdate().fetch().isEmpty()) {
            throw failed("Job %s was replaced meanwhile. Run the sweep again.", result.job());
          }
          var table = STORED_THRESHOLD;
          sql.deleteFrom(table).where(table.RUN_ID.eq(result.runId())).execute();
          for (SweepPoint threshold : thresholds) {
            sql.insertInto(table)
                .set(table.RUN_ID, result.runId())
                .set(table.MIN_COUNT, threshold.minCount())
                .set(table.FACETS, threshold.facets())
                .set(table.COMPRESSED_ROWS, threshold.compressedRows())
                .set(table.ITEMSETS, threshold.itemsets())
                .execute();
          }
          return true;
        });
  }
}
