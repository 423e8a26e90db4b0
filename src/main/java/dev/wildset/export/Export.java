package dev.wildset.export;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNull;

import dev.wildset.query.Criteria;
import dev.wildset.query.Questions;
import dev.wildset.query.View;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedItemset;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a job's views or itemsets to {@code out}. Bad requests fail before the first byte.
 *
 * @param bytes takes the place of {@code out} for a format that is not text
 * @param notices is told if text had to be escaped for spreadsheets
 */
public record Export(Format format, PrintWriter out, OutputStream bytes, Consumer<String> notices) {
  private static final List<String> ITEMSET_COLUMNS =
      List.of("job", "items", "size", "count", "support");
  private static final List<Class<?>> ITEMSET_TYPES =
      List.of(String.class, String[].class, Integer.class, Integer.class, Double.class);

  /** The characters that some FIMI reader would split at or strip. */
  private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\p{Cc}\\ufeff]");

  /** The file formats of an export. */
  public enum Format {
    CSV,
    JSON,
    PARQUET,
    FIMI
  }

  /** Rows that can be read twice. A value is null, text, names, a number, a boolean or a time. */
  interface Rows {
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
    write(job, view.columns(), view.types(), sink -> job.read(view, sink));
  }

  /** Writes what {@link Questions#list} lists. */
  public void itemsets(Questions job, Criteria criteria, long maxRows, long limit) {
    write(
        job,
        ITEMSET_COLUMNS,
        ITEMSET_TYPES,
        sink -> job.list(criteria, maxRows, limit, set -> sink.accept(row(job.result(), set))));
  }

  private static @Nullable Object[] row(JobResult result, NamedItemset set) {
    Integer count = set.count();
    Double support = count == null ? null : (double) count / requireNonNull(result.transactions());
    String[] items = set.items().toArray(String[]::new);
    return new @Nullable Object[] {result.job(), items, items.length, count, support};
  }

  private void write(Questions job, List<String> columns, List<Class<?>> types, Rows rows) {
    switch (format) {
      case CSV -> new CsvExport(columns, out).write(rows, notices);
      case JSON -> {
        JsonRows json = new JsonRows(columns, out);
        rows.forEach(json::add);
        json.end();
      }
      case PARQUET -> ParquetExport.write(columns, types, rows, bytes);
      case FIMI -> {
        int items = columns.indexOf("items");
        if (job.hasItem(BLANK.asPredicate())) {
          // An item that FIMI cannot hold may be in no exported row. A dry run finds out.
          rows.forEach(values -> fimiLine(values[items]));
        }
        rows.forEach(values -> out.write(fimiLine(values[items])));
      }
    }
  }

  private static String fimiLine(@Nullable Object items) {
    String[] names = (String[]) requireNonNull(items);
    for (String name : names) {
      if (BLANK.matcher(name).find()) {
        throw badInput(
            "FIMI cannot hold the item \"%s\": it separates items by blanks, and has no quotes or"
                + " escapes. Use --format csv or --format json.",
            name);
      }
    }
    return String.join(" ", names) + "\n";
  }
}
