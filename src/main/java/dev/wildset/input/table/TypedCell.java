package dev.wildset.input.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;

/** Spells a typed value as PostgreSQL does, so that an item has one name wherever it is stored. */
public final class TypedCell {
  private TypedCell() {}

  /** The value as a cell. A number that is NaN, which pandas stores for a missing one, is empty. */
  public static String of(Object value) {
    if (value instanceof Double || value instanceof Float) {
      double real = ((Number) value).doubleValue();
      if (Double.isFinite(real)) {
        return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
      }
      return Double.isNaN(real) ? "" : value.toString();
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof LocalDateTime time) {
      return time.toLocalDate() + " " + of(time.toLocalTime());
    } else if (value instanceof OffsetDateTime time) {
      return of(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime()) + "+00";
    } else if (value instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    }
    return value.toString();
  }
}
