package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bounds that keep a wrong or damaged source from filling the heap. Each check throws {@link
 * BadDataException} with the flag that raises the bound.
 *
 * @param lineLength characters in a line, or in a row of a spreadsheet
 * @param transactionItems distinct items in a transaction
 * @param nameLength characters in an item name or a transaction id
 * @param unpackedSize bytes that a packed file may unpack to, if the user chose a number
 */
public record InputLimits(
    int lineLength, int transactionItems, int nameLength, OptionalLong unpackedSize) {
  /** The limits of a source that sets none. */
  public static final InputLimits DEFAULT =
      new InputLimits(8_000_000, 1_000_000, 100_000, OptionalLong.empty());

  /** No limits, for text whose size is checked elsewhere or does not matter. */
  public static final InputLimits NONE =
      new InputLimits(
          Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, OptionalLong.of(Long.MAX_VALUE));

  /** The most levels of arrays and objects inside each other. No real order has a tenth of them. */
  public static final int MAX_NESTING = 100;

  private static final long MIN_UNPACKED_LIMIT = 1_000_000_000;
  private static final long MAX_COMPRESSION_RATIO = 200;
  private static final int MAX_LIMIT = 1_000_000_000;
  private static final Pattern AMOUNT = Pattern.compile("([1-9]\\d{0,17}) ?([KMGT]?)B?");

  /** The limits that the source sets, and the defaults for the rest. */
  public static InputLimits of(Source source) {
    return new InputLimits(
        bounded(source, Option.MAX_LINE_LENGTH, DEFAULT.lineLength),
        bounded(source, Option.MAX_TRANSACTION_ITEMS, DEFAULT.transactionItems),
        bounded(source, Option.MAX_NAME_LENGTH, DEFAULT.nameLength),
        amount(source, Option.MAX_UNPACKED_SIZE));
  }

  /** Refuses a line of this many characters if it is too long. */
  public void checkLine(long length) {
    if (length > lineLength) {
      throw lineTooLong();
    }
  }

  /** The exception for a line that is too long. */
  public BadDataException lineTooLong() {
    return exceeded("the line is longer than %,d characters", lineLength, Option.MAX_LINE_LENGTH);
  }

  /** The exception for data that has more than {@link #MAX_NESTING} levels. */
  public static BadDataException nestedTooDeep() {
    return BadDataException.pastLimit(
        "the data is nested more than %d levels deep. Save it in a flatter form.", MAX_NESTING);
  }

  /** Refuses a row that is too long, or has more cells than a transaction can have items. */
  public void checkRow(long length, long cells) {
    checkLine(length);
    if (cells > transactionItems && cells > DEFAULT.transactionItems) {
      int maxCells = Math.max(transactionItems, DEFAULT.transactionItems);
      throw exceeded("a row has more than %,d cells", maxCells, Option.MAX_TRANSACTION_ITEMS);
    }
  }

  /** Refuses a transaction of this many items if they are too many. */
  public void checkTransaction(int items) {
    if (items > transactionItems) {
      throw exceeded(
          "a transaction has more than %,d items", transactionItems, Option.MAX_TRANSACTION_ITEMS);
    }
  }

  /** Refuses an item name or a transaction id that is too long, or that no database can hold. */
  public void checkName(CharSlice name) {
    if (name.length() > nameLength) {
      throw exceeded("a name is longer than %,d characters", nameLength, Option.MAX_NAME_LENGTH);
    }
    if (name.contains('\0')) {
      throw BadDataException.malformed(
          "%s holds a NUL character, so the data is damaged or is not text. Mend or remove it.",
          CharSlice.quote(name));
    }
  }

  /** Refuses a file of {@code packed} bytes if it has unpacked to too many. */
  public void checkUnpacked(long unpacked, long packed) {
    long allowed =
        unpackedSize.orElse(Math.max(MIN_UNPACKED_LIMIT, packed * MAX_COMPRESSION_RATIO));
    if (unpacked > allowed) {
      throw exceeded("the file unpacks to more than %,d bytes", allowed, Option.MAX_UNPACKED_SIZE);
    }
  }

  private static BadDataException exceeded(String what, long limit, Option option) {
    return BadDataException.pastLimit(what + ". If that is right, raise %s.", limit, option);
  }

  private static int bounded(Source source, Option option, int otherwise) {
    long amount = amount(source, option).orElse(otherwise);
    if (amount > MAX_LIMIT) {
      throw badInput("%s can be at most %,d.", option, MAX_LIMIT);
    }
    return (int) amount;
  }

  private static OptionalLong amount(Source source, Option option) {
    String typed = source.get(option).orElse(null);
    if (typed == null) {
      return OptionalLong.empty();
    }
    Matcher amount = AMOUNT.matcher(typed.toUpperCase(Locale.ROOT));
    if (!amount.matches()) {
      throw badInput("%s takes a positive number such as 5000 or 20M, not \"%s\".", option, typed);
    }
    int thousands = amount.group(2).isEmpty() ? 0 : "KMGT".indexOf(amount.group(2)) + 1;
    return OptionalLong.of((long) (Long.parseLong(amount.group(1)) * Math.pow(1000, thousands)));
  }
}
