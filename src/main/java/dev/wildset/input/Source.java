package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.OptionGroup.SOURCE;

import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to read and how: the options of a source, checked to make sense together. It holds no
 * connection and no secret, so a job can store its {@link #arguments}.
 */
public final class Source extends OptionValues {
  private Source(OptionValues options) {
    super(options, Option::isOfSource);
  }

  /**
   * The source that these options describe. Options of other kinds are left out, and those that are
   * senseless or would be ignored are refused before anything is read.
   */
  public static Source of(OptionValues options) {
    Source source = new Source(options);
    if (Stream.of(Option.FILE, Option.TABLE, Option.QUERY).noneMatch(source::has)) {
      throw badInput("No source was given. Name one with --file, --table or --query.");
    }
    source.check(Option::isOfSource);
    if (source.has(Option.LABEL) && !source.has(Option.ITEM) && !source.mayNameField()) {
      throw badInput("--label names the items of order lines. Add --tid COLUMN --item COLUMN.");
    }
    source.layout().ifPresent(layout -> layout.check(source));
    // Each of these refuses a value that it cannot parse.
    InputLimits.of(source);
    Bins.of(source);
    if (!source.get(Option.DECIMAL_MARK).orElse("point").matches("point|comma")) {
      throw badInput("--decimal-mark is point or comma.");
    }
    // This covers --source-db, which the source itself does not keep.
    new OptionValues(options, option -> option.group() == SOURCE).check(Option::isOfSource);
    return source;
  }

  /** The source whose {@link #arguments} these are. */
  public static Source parse(List<String> arguments) {
    return of(parse(arguments, flag -> badInput("%s is not an option of a source.", flag)));
  }

  /** Whether this is a file or standard input, and not a table or a query. */
  public boolean isFile() {
    return has(Option.FILE);
  }

  /** Whether this is {@code --file -}, which a later run cannot read again. */
  public boolean isStandardInput() {
    return all(Option.FILE).contains(STANDARD_INPUT);
  }

  /** Whether the transactions are split by {@code --group-by}. */
  public boolean isGrouped() {
    return has(Option.GROUP_BY);
  }

  /** What messages call it: {@code orders.csv}, {@code shop.orders} or {@code the query}. */
  public String name() {
    if (isStandardInput()) {
      return "standard input";
    }
    return get(Option.FILE)
        .map(file -> String.valueOf(Path.of(file).getFileName()))
        .or(() -> get(Option.TABLE))
        .orElse("the query");
  }

  /** The layout that the options ask for or imply; empty if it must be inferred. */
  public Optional<Layout> layout() {
    if (has(Option.LAYOUT)) {
      return get(Option.LAYOUT).map(Layout::parse);
    }
    if (has(Option.ITEM)) {
      return Optional.of(Layout.ORDER_LINES);
    }
    return has(Option.ITEMS) ? Optional.of(Layout.BASKETS) : Optional.empty();
  }

  /** Whether the options ask for baskets, or imply them. */
  public boolean isBaskets() {
    return layout().orElse(null) == Layout.BASKETS;
  }

  /**
   * Whether it may be {@code --items COL.FIELD}, where each object of an array is an order line.
   */
  public boolean mayNameField() {
    return get(Option.ITEMS).orElse("").contains(".");
  }

  /** Whether any option assumes that the source has rows and columns. */
  public boolean isTabular() {
    return given().stream().anyMatch(option -> option.is(Trait.TABULAR));
  }

  /** The number of lines to pass over at the start of a file. */
  public int skippedLines() {
    return whole(Option.SKIP_LINES).orElse(0L).intValue();
  }

  /** The most distinct items, after the item filters, that a transaction may have to be kept. */
  public int maxBasketSize() {
    return whole(Option.MAX_BASKET_SIZE).map(Long::intValue).orElse(Integer.MAX_VALUE);
  }

  /**
   * A separator; {@code tab}, {@code \t} and {@code \n} stand for characters that are hard to type.
   */
  public Optional<String> separator(Option option) {
    return get(option)
        .map(typed -> Map.of("tab", "\t", "\\t", "\t", "\\n", "\n").getOrDefault(typed, typed));
  }

  /** This source with one more value for an option. Null adds nothing. */
  public Source with(Option option, @Nullable String value) {
    return of(plus(option, value));
  }

  /** This source with {@code --layout} added. */
  public Source with(Layout layout) {
    return with(Option.LAYOUT, layout.toString());
  }

  @Override
  public String toString() {
    return String.join(" ", arguments());
  }
}
