package dev.wildset.input.file.parquet;

import static dev.wildset.input.file.parquet.ChunkPages.expect;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.error.WildsetException;
import dev.wildset.input.BadDataException;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.Json;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. Columns that are not asked for are not read. */
public final class ParquetScanner implements RowScanner {
  private static final String MAGIC = "PAR1";
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private final InputFile input;
  private final FileMetaData footer;
  private final List<ParquetColumn> columns;

  /** Reads the footer. */
  public ParquetScanner(InputFile input, Budget budget) {
    this.input = input;
    input.file().asFile(budget);
    try {
      footer = readFooter();
      columns = ParquetColumn.of(footer.schema);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    input.limits().checkRow(0, columns.size());
  }

  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    RowCells row = RowCells.exact().set(columns.stream().map(ParquetColumn::name).toList());
    int[] needed = IntStream.range(0, columns.size()).filter(used).toArray();
    long number = 0;
    try {
      boolean goesOn = handler.row(row, number);
      checkUnpackedSize(needed);
      for (RowGroup group : footer.row_groups) {
        if (!goesOn || group.num_rows <= 0) {
          continue;
        }
        @Nullable ColumnCursor[] cursors = open(group, needed);
        for (long end = number + group.num_rows; goesOn && number < end; ) {
          if (number++ % ROWS_BETWEEN_CHECKS == 0) {
            budget.check();
            budget.progress(Math.min(1, (double) number / Math.max(1, footer.num_rows)));
          }
          read(cursors, row);
          goesOn = handler.row(row, number);
        }
      }
      return ReadSummary.of("Parquet");
    } catch (BadDataException e) {
      throw e.at(input.source().name() + (number == 0 ? "" : ", row " + number));
    }
  }

  private FileMetaData readFooter() throws IOException {
    long end = input.file().size() - Integer.BYTES - MAGIC.length();
    byte[] tail = at(Math.max(0, end)).readAllBytes();
    expect(end > 0 && new String(tail, ISO_8859_1).endsWith(MAGIC), "its footer is missing");
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    expect(length > 0 && length < end, "its footer is missing");
    if (length > Heap.share(16)) {
      throw BadDataException.pastLimit(
          "the footer of the file is too large for a heap of %,d MB. Give Java more, as with"
              + " JAVA_OPTS=-Xmx8g.",
          Heap.megabytes());
    }
    return Util.readFileMetaData(at(end - length), length);
  }

  /**
   * A run of equal values is stored in a few bytes however long it is, so each value is counted as
   * at least one byte.
   */
  private void checkUnpackedSize(int[] needed) {
    double bytes = 0;
    for (RowGroup group : footer.row_groups) {
      for (int column : needed) {
        ColumnMetaData chunk = chunk(group, column);
        bytes += Math.max(0, Math.max(chunk.total_uncompressed_size, chunk.num_values));
      }
      bytes += needed.length == 0 ? Math.max(0, group.num_rows) : 0;
    }
    input.limits().checkUnpacked((long) bytes, input.file().size());
  }

  private @Nullable ColumnCursor[] open(RowGroup group, int[] needed) {
    @Nullable ColumnCursor[] cursors = new ColumnCursor[columns.size()];
    try {
      for (int column : needed) {
        cursors[column] = new ColumnCursor(columns.get(column), chunk(group, column));
      }
      return cursors;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private void read(@Nullable ColumnCursor[] cursors, RowCells row) {
    row.clear();
    try {
      for (ColumnCursor cursor : cursors) {
        row.add(cursor == null ? "" : cursor.nextCell());
        input.limits().checkLine(row.lineLength());
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private static ColumnMetaData chunk(RowGroup group, int column) {
    if (column >= group.columns.size() || !group.columns.get(column).isSetMeta_data()) {
      throw damaged(new IOException("a column is missing or encrypted"));
    }
    return group.columns.get(column).meta_data;
  }

  private InputStream at(long position) {
    return new BufferedInputStream(input.file().streamFrom(position), 1024);
  }

  /** The decoders trust their input, so damage shows as an exception of any kind. */
  private static RuntimeException damaged(Exception fault) {
    Throwable cause = fault;
    while (cause.getCause() != null && !(cause instanceof WildsetException)) {
      cause = cause.getCause();
    }
    if (cause instanceof BadDataException || cause instanceof WildsetException) {
      return (RuntimeException) cause;
    }
    return BadDataException.malformed(
        "the Parquet file is damaged or truncated%s. Copy or write it again.",
        cause.getClass() == IOException.class ? " (" + cause.getMessage() + ")" : "");
  }

  /** The cells of one column of a row group. */
  private final class ColumnCursor {
    private final ParquetColumn column;
    private final CellConverter value;
    private final ColumnReader reader;
    private final StringBuilder list = new StringBuilder();
    private long valuesLeft;

    ColumnCursor(ParquetColumn column, ColumnMetaData chunk) throws IOException {
      this.column = column;
      value = new CellConverter(column.element());
      valuesLeft = chunk.num_values;
      // Some writers give the offset 0 when there is no dictionary.
      long start = chunk.dictionary_page_offset > 0 ? chunk.dictionary_page_offset : Long.MAX_VALUE;
      ChunkPages pages = new ChunkPages(at(Math.min(start, chunk.data_page_offset)), chunk);
      reader = new ColumnReaderImpl(column.descriptor(), pages, value, null);
    }

    String nextCell() throws IOException {
      if (!column.isList()) {
        return nextValue();
      }
      list.setLength(0);
      do {
        boolean isElement = reader.getCurrentDefinitionLevel() >= column.elementLevel();
        String text = nextValue();
        if (isElement) {
          Json.appendQuoted(list.append(list.isEmpty() ? "" : ","), text);
          input.limits().checkLine(list.length());
        }
      } while (valuesLeft > 0 && reader.getCurrentRepetitionLevel() > 0);
      return list.insert(0, '[').append(']').toString();
    }

    private String nextValue() throws IOException {
      expect(valuesLeft-- > 0, "a column is shorter than the others");
      boolean isPresent = reader.getCurrentDefinitionLevel() == column.definitionLevel();
      if (isPresent) {
        reader.writeCurrentValueToConverter();
      }
      reader.consume();
      return isPresent ? value.text() : "";
    }
  }
}
