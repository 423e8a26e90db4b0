package dev.wildset.export;

import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;

import dev.wildset.input.file.parquet.ParquetColumn;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Gives a column of a view its Parquet type, and encodes its values a page at a time. */
final class ParquetColumnWriter {
  /** The most digits that DuckDB, Spark and Arrow take in a decimal, which has 16 bytes then. */
  static final int DECIMAL_DIGITS = 38;

  private static final int DECIMAL_BYTES = 16;

  // A definition level counts what is not null: the column, an element of its list, and its value.
  private static final int EMPTY_LIST = 1;
  private static final int NULL_ELEMENT = 2;

  private static final ParquetProperties ENCODERS = ParquetProperties.builder().build();

  /** Encoded values with their levels, and the dictionary to which they may refer. */
  record Page(
      BytesInput bytes, int values, Encoding encoding, @Nullable DictionaryPage dictionary) {}

  private final String name;
  private final SchemaElement element;
  private final ColumnDescriptor descriptor;
  private ValuesWriter repetitions;
  private ValuesWriter definitions;
  private ValuesWriter values;
  private int count;

  /**
   * A column of this Java type, or of arrays of it. A type that is not known is written as text.
   */
  ParquetColumnWriter(String name, Class<?> javaType) {
    this.name = name;
    boolean isList = javaType.isArray();
    element = element(isList ? javaType.getComponentType() : javaType);
    element.setName(isList ? "element" : name).setRepetition_type(OPTIONAL);
    ParquetColumn column =
        isList
            ? new ParquetColumn(name, element, NULL_ELEMENT + 1, 1, NULL_ELEMENT)
            : new ParquetColumn(name, element, 1, 0, 0);
    descriptor = column.descriptor();
    startPage();
  }

  Type type() {
    return element.type;
  }

  /** The nodes of the schema from the column's name down to its values. */
  List<SchemaElement> schema() {
    if (descriptor.getMaxRepetitionLevel() == 0) {
      return List.of(element);
    }
    return List.of(
        new SchemaElement(name)
            .setRepetition_type(OPTIONAL)
            .setConverted_type(ConvertedType.LIST)
            .setLogicalType(LogicalType.LIST(new ListType()))
            .setNum_children(1),
        new SchemaElement("list").setRepetition_type(REPEATED).setNum_children(1),
        element);
  }

  void add(@Nullable Object cell) {
    if (!(cell instanceof Object[] list)) {
      add(cell, 0, 0);
    } else if (list.length == 0) {
      add(null, 0, EMPTY_LIST);
    } else {
      for (int at = 0; at < list.length; at++) {
        add(list[at], at == 0 ? 0 : 1, NULL_ELEMENT);
      }
    }
  }

  long bufferedBytes() {
    return values.getBufferedSize();
  }

  /** The values since the last page. */
  Page endPage() {
    // The encoder settles on a dictionary or on plain values only when it is asked for its bytes.
    BytesInput bytes =
        BytesInput.concat(repetitions.getBytes(), definitions.getBytes(), values.getBytes());
    Page page = new Page(bytes, count, values.getEncoding(), values.toDictPageAndClose());
    startPage();
    return page;
  }

  private void startPage() {
    repetitions = ENCODERS.newRepetitionLevelWriter(descriptor);
    definitions = ENCODERS.newDefinitionLevelWriter(descriptor);
    values = ENCODERS.newValuesWriter(descriptor);
    count = 0;
  }

  private void add(@Nullable Object value, int repetition, int levelIfNull) {
    count++;
    repetitions.writeInteger(repetition);
    definitions.writeInteger(value == null ? levelIfNull : descriptor.getMaxDefinitionLevel());
    if (value == null) {
      return;
    }
    switch (type()) {
      case BOOLEAN -> values.writeBoolean((Boolean) value);
      case INT32 -> values.writeInteger((Integer) value);
      case INT64 ->
          values.writeLong(
              value instanceof OffsetDateTime time
                  ? ChronoUnit.MICROS.between(Instant.EPOCH, time.toInstant())
                  : (Long) value);
      case DOUBLE -> values.writeDouble((Double) value);
      case FIXED_LEN_BYTE_ARRAY -> values.writeBytes(decimal((BigInteger) value));
      default -> values.writeBytes(Binary.fromString(value.toString()));
    }
  }

  private static Binary decimal(BigInteger total) {
    assert total.signum() >= 0;
    byte[] digits = total.toByteArray();
    byte[] padded = new byte[DECIMAL_BYTES];
    System.arraycopy(digits, 0, padded, DECIMAL_BYTES - digits.length, digits.length);
    return Binary.fromConstantByteArray(padded);
  }

  private static SchemaElement element(Class<?> type) {
    SchemaElement element = new SchemaElement();
    if (type == Boolean.class) {
      return element.setType(Type.BOOLEAN);
    } else if (type == Integer.class) {
      return element.setType(Type.INT32);
    } else if (type == Long.class) {
      return element.setType(Type.INT64);
    } else if (type == Double.class) {
      return element.setType(Type.DOUBLE);
    } else if (type == BigInteger.class) {
      return element
          .setType(Type.FIXED_LEN_BYTE_ARRAY)
          .setType_length(DECIMAL_BYTES)
          .setConverted_type(ConvertedType.DECIMAL)
          .setPrecision(DECIMAL_DIGITS)
          .setScale(0);
    } else if (type == OffsetDateTime.class) {
      TimestampType utc = new TimestampType(true, TimeUnit.MICROS(new MicroSeconds()));
      return element
          .setType(Type.INT64)
          .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
          .setLogicalType(LogicalType.TIMESTAMP(utc));
    }
    return element
        .setType(Type.BYTE_ARRAY)
        .setConverted_type(ConvertedType.UTF8)
        .setLogicalType(LogicalType.STRING(new StringType()));
  }
}
