package dev.wildset.input.file.parquet;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * A baseline: Apache Parquet's own record reader makes a record of each order line. The pages are
 * fetched as Wildset fetches them, because the library does that only through Hadoop.
 */
public final class BareParquet {
  private static final MessageType LINES =
      MessageTypeParser.parseMessageType(
          "message lines { optional int64 order_id; optional binary product (STRING); }");

  private BareParquet() {}

  /** The number of characters in all products. */
  public static long read(String path) throws IOException {
    long characters = 0;
    for (RowGroup group : rowGroups(path)) {
      try (InputStream ids = open(path, group, 0);
          InputStream products = open(path, group, 1)) {
        Pages pages =
            new Pages(
                new ChunkPages(ids, group.columns.get(0).meta_data),
                new ChunkPages(products, group.columns.get(1).meta_data),
                group.num_rows);
        RecordReader<Group> records =
            new ColumnIOFactory()
                .getColumnIO(LINES)
                .getRecordReader(pages, new GroupRecordConverter(LINES));
        for (long row = 0; row < group.num_rows; row++) {
          Group line = records.read();
          characters += line.getLong(0, 0) < 0 ? 0 : line.getString(1, 0).length();
        }
      }
    }
    return characters;
  }

  private static List<RowGroup> rowGroups(String path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path, "r")) {
      long end = file.length() - 8;
      file.seek(end);
      file.seek(end - Integer.reverseBytes(file.readInt()));
      InputStream footer = new BufferedInputStream(Channels.newInputStream(file.getChannel()));
      return Util.readFileMetaData(footer).row_groups;
    }
  }

  private static InputStream open(String path, RowGroup group, int column) throws IOException {
    ColumnMetaData chunk = group.columns.get(column).meta_data;
    FileInputStream in = new FileInputStream(path);
    in.getChannel()
        .position(
            chunk.isSetDictionary_page_offset()
                ? chunk.dictionary_page_offset
                : chunk.data_page_offset);
    return new BufferedInputStream(in);
  }

  private record Pages(PageReader ids, PageReader products, long rows) implements PageReadStore {
    @Override
    public PageReader getPageReader(ColumnDescriptor column) {
      return column.getPath()[0].equals("order_id") ? ids : products;
    }

    @Override
    public long getRowCount() {
      return rows;
    }
  }
}
