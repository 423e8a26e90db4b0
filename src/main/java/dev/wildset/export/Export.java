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

/** Writes what a job holds. A refusal comes before the first byte. */
public final class Export {
  private static final List<String> ITEMSET_COLUMNS =
      List.of("job", "items", "size", "count", "support");

  private final Format format;
  private final PrintWriter out;
  private final Consumer<String> notices;

  /** The rows of a table, which can be read more than once. */
  private interface Rows {
    void forEach(Consumer<@Nullable Object[]> sink);
  }

  /** An export to {@code out}, which tells {@code notices} of any text that it had to guard. */
  public Export(Format format, PrintWriter out, Consumer<String> notices) {
    this.format = format;
    this.out = out;
    this.notices = notices;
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
      // That item may be in none of the rows; a dry run tells.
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
