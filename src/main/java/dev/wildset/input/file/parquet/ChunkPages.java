package dev.wildset.input.file.parquet;

import dev.wildset.core.Heap;
import dev.wildset.input.BadDataException;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Reads and unpacks the pages of one column of a row group, one at a time. */
final class ChunkPages implements PageReader {
  private final InputStream in;
  private final ColumnMetaData chunk;
  private final @Nullable DictionaryPage dictionary;

  /** The header of the next page, if it has been read. */
  private @Nullable PageHeader header;

  /** What is left of the unpacked size in the footer, which has been checked against the limit. */
  private long bytesLeft;

  /** Starts at the first page of the chunk, where the stream must be. */
  ChunkPages(InputStream in, ColumnMetaData chunk) throws IOException {
    this.in = in;
    this.chunk = chunk;
    bytesLeft = chunk.total_uncompressed_size;
    PageHeader first = Util.readPageHeader(in);
    if (first.isSetDictionary_page_header()) {
      int size = first.dictionary_page_header.num_values;
      expect(size <= first.uncompressed_page_size, "a dictionary is shorter than it says");
      BytesInput values = unpack(body(first), 0, first.uncompressed_page_size);
      dictionary = new DictionaryPage(values, size, Encoding.PLAIN);
    } else {
      dictionary = null;
      header = first;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.num_values;
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader page = header == null ? Util.readPageHeader(in) : header;
      header = null;
      byte[] body = body(page);
      if (page.isSetData_page_header()) {
        return version1(page.data_page_header, unpack(body, 0, page.uncompressed_page_size));
      }
      expect(page.isSetData_page_header_v2(), "a page is of an unknown kind");
      return version2(page.data_page_header_v2, body, page.uncompressed_page_size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataPage version1(DataPageHeader page, BytesInput bytes) {
    return new DataPageV1(
        bytes,
        page.num_values,
        (int) bytes.size(),
        null,
        Encoding.valueOf(page.repetition_level_encoding.name()),
        Encoding.valueOf(page.definition_level_encoding.name()),
        Encoding.valueOf(page.encoding.name()));
  }

  /** In this version the levels come first, and only the values after them may be packed. */
  private DataPage version2(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
    int repetitions = page.repetition_levels_byte_length;
    int levels = repetitions + page.definition_levels_byte_length;
    return DataPageV2.uncompressed(
        page.num_rows,
        page.num_nulls,
        page.num_values,
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        Encoding.valueOf(page.encoding.name()),
        page.is_compressed && size > levels
            ? unpack(body, levels, size - levels)
            : BytesInput.from(body, levels, body.length - levels),
        null);
  }

  private byte[] body(PageHeader page) throws IOException {
    bytesLeft -= page.uncompressed_page_size;
    expect(page.uncompressed_page_size >= 0 && bytesLeft >= 0, "a page is larger than its column");
    if (Math.max(page.uncompressed_page_size, page.compressed_page_size) > Heap.share(4)) {
      throw BadDataException.pastLimit(
          "a page of the file needs more than a quarter of the heap of %,d MB. Give Java more, as"
              + " with JAVA_OPTS=-Xmx8g.",
          Heap.megabytes());
    }
    byte[] body = new byte[page.compressed_page_size];
    expect(in.readNBytes(body, 0, body.length) == body.length, "a page stops short");
    if (page.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      expect((int) checksum.getValue() == page.crc, "wrong checksum");
    }
    return body;
  }

  private BytesInput unpack(byte[] body, int from, int size) throws IOException {
    int length = body.length - from;
    byte[] bytes =
        switch (chunk.codec) {
          case UNCOMPRESSED -> Arrays.copyOfRange(body, from, body.length);
          case SNAPPY -> unpack(new SnappyDecompressor(), body, from, size);
          case ZSTD -> unpack(new ZstdDecompressor(), body, from, size);
          case LZ4_RAW -> unpack(new Lz4Decompressor(), body, from, size);
          case GZIP -> {
            try (InputStream gzip =
                new GZIPInputStream(new ByteArrayInputStream(body, from, length), 1 << 16)) {
              yield gzip.readNBytes(size + 1);
            }
          }
          default ->
              throw BadDataException.malformed(
                  "the file is packed with %s. Write it with Snappy, zstd or gzip.", chunk.codec);
        };
    expect(bytes.length == size, "a page unpacks to the wrong size");
    return BytesInput.from(bytes);
  }

  private static byte[] unpack(Decompressor codec, byte[] body, int from, int size)
      throws IOException {
    byte[] bytes = new byte[size];
    int length = codec.decompress(body, from, body.length - from, bytes, 0, size);
    expect(length == size, "a page unpacks to the wrong size");
    return bytes;
  }

  static void expect(boolean isSound, String fault) throws IOException {
    if (!isSound) {
      throw new IOException(fault);
    }
  }
}
