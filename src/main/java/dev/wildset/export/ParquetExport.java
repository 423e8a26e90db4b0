package dev.wildset.export;

import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * Writes a Parquet file from start to end, so that it can go to a pipe. A row group is small, and
 * has one page of values for each column.
 */
final class ParquetExport {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
  private static final int GROUP_ROWS = 100_000;
  private static final int GROUP_BYTES = 8 << 20;

  private final List<ParquetColumnWriter> columns;
  private final OutputStream out;
  private final List<RowGroup> groups = new ArrayList<>();
  private final Compressor snappy = new SnappyCompressor();

  /**
   * The bytes that are not yet written. Nothing is written before the first row group is complete,
   * so an early failure leaves no broken file.
   */
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

  private long written;
  private int groupRows;

  private ParquetExport(List<ParquetColumnWriter> columns, OutputStream out) {
    this.columns = columns;
    this.out = out;
    pending.writeBytes(MAGIC);
  }

  /** Writes a table. A total is a decimal, or text if some row has too many digits for that. */
  static void write(List<String> names, List<Class<?>> types, Export.Rows rows, OutputStream out) {
    BitSet tooLong = new BitSet();
    if (types.contains(BigInteger.class)) {
      BigInteger bound = BigInteger.TEN.pow(ParquetColumnWriter.DECIMAL_DIGITS);
      rows.forEach(
          values -> {
            for (int column = 0; column < values.length; column++) {
              if (values[column] instanceof BigInteger total && total.compareTo(bound) >= 0) {
                tooLong.set(column);
              }
            }
          });
    }
    List<ParquetColumnWriter> columns = new ArrayList<>();
    for (int at = 0; at < names.size(); at++) {
      columns.add(
          new ParquetColumnWriter(names.get(at), tooLong.get(at) ? String.class : types.get(at)));
    }
    ParquetExport file = new ParquetExport(columns, out);
    rows.forEach(file::add);
    file.finish();
  }

  private void finish() {
    endGroup();
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("schema").setNum_children(columns.size()));
    columns.forEach(column -> schema.addAll(column.schema()));
    long allRows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    try {
      long start = position();
      Util.writeFileMetaData(
          new FileMetaData(1, schema, allRows, groups).setCreated_by("Wildset"), pending);
      BytesInput.fromInt((int) (position() - start)).writeAllTo(pending);
      pending.writeBytes(MAGIC);
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(@Nullable Object[] values) {
    long bytes = 0;
    for (int column = 0; column < values.length; column++) {
      columns.get(column).add(values[column]);
      bytes += columns.get(column).bufferedBytes();
    }
    if (++groupRows == GROUP_ROWS || bytes >= GROUP_BYTES) {
      endGroup();
    }
  }

  private void endGroup() {
    if (groupRows == 0) {
      return;
    }
    try {
      RowGroup group = new RowGroup(new ArrayList<>(), 0, groupRows);
      for (ParquetColumnWriter column : columns) {
        ColumnMetaData chunk = writeChunk(column);
        group.addToColumns(new ColumnChunk(0).setMeta_data(chunk));
        group.total_byte_size += chunk.total_uncompressed_size;
      }
      groups.add(group);
      groupRows = 0;
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ColumnMetaData writeChunk(ParquetColumnWriter column) throws IOException {
    ParquetColumnWriter.Page page = column.endPage();
    Encoding encoding = Encoding.valueOf(page.encoding().name());
    ColumnMetaData chunk =
        new ColumnMetaData()
            .setType(column.type())
            .setPath_in_schema(column.schema().stream().map(SchemaElement::getName).toList())
            .setEncodings(List.of(Encoding.RLE, encoding))
            .setCodec(CompressionCodec.SNAPPY)
            .setNum_values(page.values());
    long start = position();
    long unpacked = 0;
    DictionaryPage dictionary = page.dictionary();
    if (dictionary != null) {
      PageHeader header = new PageHeader().setType(PageType.DICTIONARY_PAGE);
      header.setDictionary_page_header(
          new DictionaryPageHeader(dictionary.getDictionarySize(), encoding));
      chunk.setDictionary_page_offset(start);
      unpacked += writePage(header, dictionary.getBytes());
    }
    PageHeader header = new PageHeader().setType(PageType.DATA_PAGE);
    header.setData_page_header(
        new DataPageHeader(page.values(), encoding, Encoding.RLE, Encoding.RLE));
    chunk.setData_page_offset(position());
    unpacked += writePage(header, page.bytes());
    return chunk.setTotal_uncompressed_size(unpacked).setTotal_compressed_size(position() - start);
  }

  /** Writes a page, and returns its size with its header if it were not packed. */
  private long writePage(PageHeader header, BytesInput content) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    content.writeAllTo(plain);
    byte[] packed = new byte[snappy.maxCompressedLength(plain.size())];
    int length = snappy.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length);
    long start = position();
    Util.writePageHeader(
        header.setUncompressed_page_size(plain.size()).setCompressed_page_size(length), pending);
    long unpacked = position() - start + plain.size();
    pending.write(packed, 0, length);
    return unpacked;
  }

  private long position() {
    return written + pending.size();
  }

  private void flush() throws IOException {
    written += pending.size();
    pending.writeTo(out);
    pending.reset();
    out.flush();
  }
}
