package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to read and how: an immutable set of options that make sense together. It holds no
 * connection and no secret, so a job can store its {@link #arguments}.
 */
public final class Source {
  private static final String STANDARD_INPUT = "-";

  private final Map<Option, List<String>> options;

  private Source(Map<Option, List<String>> options) {
    this.options = new EnumMap<>(options);
  }

  /** Starts a source without options. */
  public static Builder builder() {
    return new Builder();
  }

  /** The source whose {@link #arguments} these are. */
  public static Source parse(List<String> arguments) {
    Builder builder = builder();
    for (String argument : arguments) {
      Option option =
          Arrays.stream(Option.ofSource())
              .filter(candidate -> argument.startsWith(candidate + "="))
              .findFirst()
              .orElseThrow(() -> badInput("%s is not an option of a source.", argument));
      builder.set(option, argument.substring(argument.indexOf('=') + 1));
    }
    return builder.build();
  }

  /** Every option as {@code --flag=value}, in a fixed order and with an absolute path. */
  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    options.forEach((option, values) -> values.forEach(v -> arguments.add(option + "=" + v)));
    return List.copyOf(arguments);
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

  /** Whether any option takes for granted that there are rows and columns. */
  public boolean isTabular() {
    return SourceRules.FOR_TABLES.stream().anyMatch(this::has);
  }

  /** The number of lines to pass over at the start of a file. */
  public int skippedLines() {
    return Integer.parseInt(get(Option.SKIP_LINES).orElse("0"));
  }

  /** Whether the option was given. */
  public boolean has(Option option) {
    return options.containsKey(option);
  }

  /** The value of an option that takes one. */
  public Optional<String> get(Option option) {
    return all(option).stream().findFirst();
  }

  /** The values of an option that may be repeated. */
  public List<String> all(Option option) {
    return options.getOrDefault(option, List.of());
  }

  /** The position of a switch, if it was given. */
  public Optional<Boolean> isOn(Option option) {
    return get(option).map(Boolean::parseBoolean);
  }

  /** A separator; {@code tab} and {@code \t} stand for the character that is hard to type. */
  public Optional<String> separator(Option option) {
    return get(option).map(typed -> typed.equals("tab") || typed.equals("\\t") ? "\t" : typed);
  }

  /** A builder that starts from this source's options. */
  public Builder toBuilder() {
    Builder builder = builder();
    builder.options.putAll(options);
    return builder;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source && options.equals(source.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return String.join(" ", arguments());
  }

  /** Collects options. */
  public static final class Builder {
    private final Map<Option, List<String>> options = new EnumMap<>(Option.class);

    private Builder() {}

    /** Gives the option these values, after any that it has; nulls are passed over. */
    public Builder set(Option option, @Nullable String... values) {
      for (String value : values) {
        if (value != null) {
          List<String> all = new ArrayList<>(options.getOrDefault(option, List.of()));
          all.add(option == Option.FILE ? absolute(value) : value);
          options.put(option, List.copyOf(all));
        }
      }
      return this;
    }

    /** Gives the option these values, after any that it has. */
    public Builder set(Option option, Collection<String> values) {
      return set(option, values.toArray(String[]::new));
    }

    /** The source; options that contradict each other are refused. */
    public Source build() {
      Source source = new Source(options);
      SourceRules.check(source);
      return source;
    }

    private static String absolute(String file) {
      try {
        return file.equals(STANDARD_INPUT) ? file : Path.of(file).toAbsolutePath().toString();
      } catch (InvalidPathException e) {
        throw badInput(e, "--file %s is not a valid path: %s.", file, e.getReason());
      }
    }
  }
}
