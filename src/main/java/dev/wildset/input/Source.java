package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.OptionGroup.SOURCE;

import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to read and how: the options of a source, checked to make sense together. It holds no
 * connection and no secret, so a job can store its {@link #arguments}.
 */
public final class Source extends OptionValues {
  private Source(OptionValues options) {
    super(options, Option::isOfSource);
  }

  /** The source that these options describe. Options of other kinds are left out. */
  public static Source of(OptionValues options) {
    Source source = new Source(options);
    SourceRules.check(source);
    // This covers --source-db, which the source itself does not keep.
    new OptionValues(options, option -> option.group() == SOURCE).check(Option::isOfSource);
    return source;
  }

  /** The source whose {@link #arguments} these are. */
  public static Source parse(List<String> arguments) {
    return of(parse(arguments, flag -> badInput("%s is not an option of a source.", flag)));
  }

  /** Starts a source without options. */
  public static Builder builder() {
    return new Builder(NONE);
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

  /** Whether any option assumes that the source has rows and columns. */
  public boolean isTabular() {
    return given().stream().anyMatch(option -> option.is(Trait.TABULAR));
  }

  /** The number of lines to pass over at the start of a file. */
  public int skippedLines() {
    return whole(Option.SKIP_LINES).orElse(0L).intValue();
  }

  /** A separator; {@code tab} and {@code \t} stand for the character that is hard to type. */
  public Optional<String> separator(Option option) {
    return get(option).map(typed -> typed.equals("tab") || typed.equals("\\t") ? "\t" : typed);
  }

  /** A builder that starts from this source's options. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  @Override
  public String toString() {
    return String.join(" ", arguments());
  }

  /** Collects options. */
  public static final class Builder {
    private OptionValues options;

    private Builder(OptionValues options) {
      this.options = options;
    }

    /** Gives the option this value, after any that it has. Null adds nothing. */
    public Builder set(Option option, @Nullable String value) {
      options = options.plus(option, value);
      return this;
    }

    /** Gives the option these values, after any that it has. */
    public Builder set(Option option, Collection<String> values) {
      values.forEach(value -> set(option, value));
      return this;
    }

    /** The source; options that contradict each other are refused. */
    public Source build() {
      return of(options);
    }
  }
}
