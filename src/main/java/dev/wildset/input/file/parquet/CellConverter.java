package dev.wildset.input.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.ZoneOffset.UTC;

import dev.wildset.input.BadDataException;
import dev.wildset.input.table.TypedCell;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.LongFunction;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one column to cells. Each entry of a dictionary is converted only once.
 */
final class CellConverter extends PrimitiveConverter {
  private static final int MAX_SCALE = 1000;

  private final SchemaElement column;
  private final LogicalType logical;
  private final LongFunction<String> wholeNumbers;
  private @Nullable Dictionary dictionary;
  private @Nullable String[] entries = {};
  private String text = "";

  CellConverter(SchemaElement column) {
    this.column = column;
    logical = column.isSetLogicalType() ? column.logicalType : new LogicalType();
    wholeNumbers = wholeNumbers();
  }

  /** The latest value. */
  String text() {
    return text;
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  @Override
  public void setDictionary(Dictionary dictionary) {
    this.dictionary = dictionary;
    entries = new String[dictionary.getMaxId() + 1];
  }

  @Override
  public void addValueFromDictionary(int id) {
    String known = entries[id];
    if (known != null) {
      text = known;
    } else if (dictionary != null) {
      switch (column.type) {
        case INT32 -> addInt(dictionary.decodeToInt(id));
        case INT64 -> addLong(dictionary.decodeToLong(id));
        case FLOAT -> addFloat(dictionary.decodeToFloat(id));
        case DOUBLE -> addDouble(dictionary.decodeToDouble(id));
        default -> addBinary(dictionary.decodeToBinary(id));
      }
      entries[id] = text;
    }
  }

  @Override
  public void addBoolean(boolean value) {
    text = Boolean.toString(value);
  }

  @Override
  public void addInt(int value) {
    addLong(column.converted_type == ConvertedType.UINT_32 ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    text = wholeNumbers.apply(value);
  }

  @Override
  public void addFloat(float value) {
    text = TypedCell.of(value);
  }

  @Override
  public void addDouble(double value) {
    text = TypedCell.of(value);
  }

  @Override
  public void addBinary(Binary value) {
    if (column.converted_type == ConvertedType.DECIMAL) {
      text = decimal(new BigInteger(value.getBytes()));
    } else if (column.type == Type.BYTE_ARRAY) {
      text = string(value);
    } else if (column.type == Type.INT96) {
      // Spark's and Impala's time: the nanosecond of the day, and then the Julian day.
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
      LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt(Long.BYTES));
      text = TypedCell.of(day.atStartOfDay().plusNanos(bytes.getLong(0)));
    } else if (logical.isSetUUID()) {
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
      text = new UUID(bytes.getLong(), bytes.getLong()).toString();
    } else {
      text = TypedCell.of(value.getBytes());
    }
  }

  /** Old writers do not mark text as text, so any bytes that are UTF-8 count as such. */
  private String string(Binary value) {
    String decoded = value.toStringUsingUTF8();
    if (decoded.indexOf('\uFFFD') < 0 || Arrays.equals(decoded.getBytes(UTF_8), value.getBytes())) {
      boolean isBytes = !column.isSetConverted_type() && decoded.indexOf('\0') >= 0;
      return isBytes ? TypedCell.of(value.getBytes()) : decoded;
    }
    if (column.converted_type == ConvertedType.UTF8) {
      throw BadDataException.malformed(
          "a text in column %s is not valid UTF-8, so the file is damaged. Write it again.",
          column.name);
    }
    return TypedCell.of(value.getBytes());
  }

  private LongFunction<String> wholeNumbers() {
    if (logical.isSetTIMESTAMP()) {
      return timestamps(unit(logical.getTIMESTAMP().unit), logical.getTIMESTAMP().isAdjustedToUTC);
    } else if (logical.isSetTIME()) {
      return times(unit(logical.getTIME().unit));
    } else if (!column.isSetConverted_type()) {
      return Long::toString;
    }
    return switch (column.converted_type) {
      case DECIMAL -> value -> decimal(BigInteger.valueOf(value));
      case DATE -> value -> LocalDate.ofEpochDay(value).toString();
      case TIME_MILLIS -> times(ChronoUnit.MILLIS);
      case TIME_MICROS -> times(ChronoUnit.MICROS);
      case TIMESTAMP_MILLIS -> timestamps(ChronoUnit.MILLIS, true);
      case TIMESTAMP_MICROS -> timestamps(ChronoUnit.MICROS, true);
      case UINT_64 -> Long::toUnsignedString;
      default -> Long::toString;
    };
  }

  private String decimal(BigInteger digits) {
    if (column.scale < 0 || column.scale > MAX_SCALE) {
      throw new IllegalArgumentException("a number has " + column.scale + " decimal places");
    }
    return TypedCell.of(new BigDecimal(digits, column.scale));
  }

  private static LongFunction<String> times(ChronoUnit unit) {
    return value -> TypedCell.of(LocalTime.MIDNIGHT.plus(value, unit));
  }

  private static LongFunction<String> timestamps(ChronoUnit unit, boolean isUtc) {
    return value -> {
      Instant instant = Instant.EPOCH.plus(value, unit);
      return TypedCell.of(isUtc ? instant.atOffset(UTC) : LocalDateTime.ofInstant(instant, UTC));
    };
  }

  private static ChronoUnit unit(TimeUnit unit) {
    if (unit.isSetMILLIS()) {
      return ChronoUnit.MILLIS;
    }
    return unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }
}
