package dev.wildset.export;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.query.View;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a job's views or itemsets to {@code out}. Bad requests fail before the first byte.
 *
 * @param notices is told if text had to be escaped for spreadsheets
 */
public record Export(Format format, PrintWriter out, Consumer<String> notices) {
  private static final List<String> ITEMSET_COLUMNS =
      List.of("job", "items", "size", "count", "support");

  /** The rows of a table, which can be read more than once. */
  private interface Rows {
    void forEach(Consumer<@Nullable Object[]> sink);
  }

  /** Writes the job's rows of a view. */
  public void view(Questions job, View view) {
    if (format == Format.FIMI && !view.holdsSets()) {
      throw badInput(
          "FIMI holds only sets of items, and the rows of %s are something else. Use --format csv"
              + " or --format json.",
          view);
    }
    write(job, view.columns(), sink -> job.read(view, sink));
  }

  /** Writes what {@link Questions#list} lists. */
  public void itemsets(Questions job, Criteria criteria, long maxRows, long limit) {
    String name = job.result().job();
    Integer transactions = job.result().transactions();
    write(
        job,
        ITEMSET_COLUMNS,
        sink ->
            job.list(
                criteria,
                maxRows,
                limit,
                set -> {
                  Integer count = set.count();
                  Double support =
                      count == null || transactions == null ? null : (double) count / transactions;
                  String[] items = set.items().toArray(String[]::new);
                  sink.accept(new @Nullable Object[] {name, items, items.length, count, support});
                }));
  }

  private void write(Questions job, List<String> columns, Rows rows) {
    int items = columns.indexOf("items");
    if (format == Format.FIMI && job.hasItem(name -> !FimiExport.canHold(name))) {
      // An item that FIMI cannot hold may be in no exported row. A dry run finds out.
      rows.forEach(new FimiExport(items, new PrintWriter(Writer.nullWriter()))::write);
    }
    FormatWriter writer =
        switch (format) {
          case CSV -> new CsvExport(columns, out, notices);
          case JSON -> new JsonExport(columns, out);
          case FIMI -> new FimiExport(items, out);
        };
    rows.forEach(writer::write);
    writer.finish();
  }
}
