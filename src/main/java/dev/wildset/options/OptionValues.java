package dev.wildset.options;

import static dev.wildset.core.Failures.badInput;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options that were given, with their values. It is immutable. Values stay as they were typed,
 * except that paths are absolute, so a default that depends on the machine is never stored.
 */
public class OptionValues {
  public static final OptionValues NONE = new OptionValues(Map.of());

  /** The value of {@code --file} that stands for standard input. */
  protected static final String STANDARD_INPUT = "-";

  private final Map<Option, List<String>> values = new EnumMap<>(Option.class);

  /** Takes the values without checking them. An option with an empty list is not given. */
  public OptionValues(Map<Option, List<String>> typed) {
    typed.forEach(
        (option, texts) -> {
          if (!texts.isEmpty()) {
            values.put(option, texts.stream().map(text -> absoluteIfPath(option, text)).toList());
          }
        });
  }

  /** Takes those of the given options that pass the filter. */
  public OptionValues(OptionValues given, Predicate<Option> filter) {
    values.putAll(given.values);
    values.keySet().removeIf(filter.negate());
  }

  /** Reads what {@link #arguments} wrote. The function makes the error for an unknown flag. */
  public static OptionValues parse(
      List<String> arguments, Function<String, RuntimeException> unknown) {
    OptionValues parsed = NONE;
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      Optional<Option> option =
          parts.length == 2 && argument.startsWith("--")
              ? Option.withKey(parts[0].substring(2))
              : Optional.empty();
      parsed = parsed.plus(option.orElseThrow(() -> unknown.apply(parts[0])), parts[1]);
    }
    return parsed;
  }

  /** Every value as {@code --flag=value}, in the order of the table. */
  public final List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    values.forEach((option, texts) -> texts.forEach(text -> arguments.add(option + "=" + text)));
    return List.copyOf(arguments);
  }

  /** The options that were given, in the order of the table. */
  public final List<Option> given() {
    return List.copyOf(values.keySet());
  }

  public final boolean has(Option option) {
    return values.containsKey(option);
  }

  /** The values of an option that may be repeated. */
  public final List<String> all(Option option) {
    return values.getOrDefault(option, List.of());
  }

  /** The value of an option that takes one. */
  public final Optional<String> get(Option option) {
    return all(option).stream().findFirst();
  }

  public final Optional<Boolean> isOn(Option option) {
    return get(option).map(Boolean::parseBoolean);
  }

  public final Optional<Path> path(Option option) {
    return get(option).map(Path::of);
  }

  /** The value of an option whose type is a number. */
  public final Optional<BigDecimal> number(Option option) {
    return get(option).map(typed -> (BigDecimal) option.entry.type.parse(option, typed));
  }

  public final Optional<Long> whole(Option option) {
    return number(option).map(BigDecimal::longValueExact);
  }

  /** These options, with one more value for one of them. Null adds nothing. */
  public final OptionValues plus(Option option, @Nullable String value) {
    if (value == null) {
      return this;
    }
    List<String> texts = new ArrayList<>(all(option));
    texts.add(value);
    return overriddenBy(new OptionValues(Map.of(option, texts)));
  }

  /** These options and the others, whose values replace those that an option has here. */
  public final OptionValues overriddenBy(OptionValues others) {
    OptionValues both = new OptionValues(this, option -> true);
    both.values.putAll(others.values);
    return both;
  }

  /**
   * Refuses what the table does not allow: too many values, a broken rule, a value of a wrong type.
   *
   * @param inScope the options that would be here if they were given. A rule about any other option
   *     is passed over, so that a source and its settings can be checked apart
   */
  public final void check(Predicate<Option> inScope) {
    values.forEach(
        (option, texts) -> {
          if (texts.size() > 1 && !option.isRepeatable()) {
            throw badInput("%s takes one value, but was given %d.", option, texts.size());
          }
          if (texts.contains("")) {
            throw badInput("%s needs a value, but was given an empty one.", option);
          }
          for (OptionEntry.Rule rule : option.entry.rules) {
            if (inScope.test(rule.other()) && !rule.holds().test(all(rule.other()))) {
              throw badInput(rule.refusal(), option, rule.other());
            }
          }
        });
    values.forEach((option, texts) -> texts.forEach(text -> option.entry.type.parse(option, text)));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof OptionValues that && values.equals(that.values);
  }

  @Override
  public final int hashCode() {
    return values.hashCode();
  }

  private static String absoluteIfPath(Option option, String text) {
    if (!option.isPath()
        || text.isEmpty()
        || (option == Option.FILE && text.equals(STANDARD_INPUT))) {
      return text;
    }
    try {
      return Path.of(text).toAbsolutePath().toString();
    } catch (InvalidPathException e) {
      throw badInput(e, "%s %s is not a valid path: %s.", option, text, e.getReason());
    }
  }
}
