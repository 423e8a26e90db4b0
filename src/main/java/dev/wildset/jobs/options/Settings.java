package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.patterns.Patterns;
import dev.wildset.engine.EngineName;
import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to mine: an immutable choice of {@link Option}s that make sense together. Values stay as they
 * were typed, so that a default which depends on the machine is not stored with a job.
 */
public final class Settings {
  private static final int MOST_THREADS = 1024;
  private static final int MOST_KEPT = 10_000;
  private static final long MOST_SECONDS = 1_000_000_000;

  private final Map<Option, List<String>> values;

  private Settings(Map<Option, List<String>> values) {
    this.values = new EnumMap<>(values);
  }

  /** Starts with every setting at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Whether the setting was given. */
  public boolean has(Option setting) {
    return values.containsKey(setting);
  }

  /** The value of a setting that takes one. */
  public Optional<String> get(Option setting) {
    return all(setting).stream().findFirst();
  }

  /** The threshold that was given, or else {@link Threshold#DEFAULT}. */
  public Threshold threshold() {
    return get(Option.MIN_COUNT)
        .map(Threshold::ofCount)
        .or(() -> get(Option.MIN_SUPPORT).map(Threshold::ofSupport))
        .or(() -> whole(Option.TOP, 1, Long.MAX_VALUE).map(Threshold.Top::new))
        .orElse(Threshold.DEFAULT);
  }

  /** The number of threads to mine with. */
  public int threads() {
    return whole(Option.THREADS, 1, MOST_THREADS)
        .map(Long::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  public List<String> all(Option setting) {
    return values.getOrDefault(setting, List.of());
  }

  public Optional<Path> path(Option setting) {
    return get(setting).map(Path::of);
  }

  Optional<Long> whole(Option setting, long least, long most) {
    return get(setting).map(typed -> Numbers.whole(setting, typed, least, most));
  }

  /** Resuming works on transactions in memory, so it leaves {@code auto} no choice. */
  public EngineName engine() {
    EngineName asked = get(Option.ENGINE).map(Settings::engineNamed).orElse(EngineName.AUTO);
    return asked == EngineName.AUTO && has(Option.KNOWN_FACETS) ? EngineName.MEMORY : asked;
  }

  public Set<Extra> extras() {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    all(Option.ALSO).forEach(word -> extras.add(Extra.parse(word)));
    return extras;
  }

  public long maxResults() {
    return whole(Option.MAX_RESULTS, 1, Integer.MAX_VALUE).orElse(Patterns.DEFAULT_LIMIT);
  }

  /** A stored result numbers its facets with an int. */
  public long maxFacets() {
    return whole(Option.MAX_FACETS, 1, Integer.MAX_VALUE).orElse(Long.MAX_VALUE);
  }

  public Optional<BigDecimal> maxSeconds() {
    return get(Option.MAX_SECONDS)
        .map(
            typed ->
                Numbers.decimal(typed)
                    .filter(n -> n.signum() > 0 && Numbers.isWithin(n, 0, MOST_SECONDS))
                    .orElseThrow(
                        () ->
                            badInput("--max-seconds takes a number above 0, not \"%s\".", typed)));
  }

  /** The number of old results to keep; one is what {@code facet_changes} needs. */
  public int keep() {
    return whole(Option.KEEP, 0, MOST_KEPT).orElse(1L).intValue();
  }

  /** Every setting as {@code --flag=value}, in a fixed order and with absolute paths. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    values.forEach((setting, all) -> all.forEach(value -> arguments.add(setting + "=" + value)));
    return arguments;
  }

  /** These settings with another value for one of them, or with none. */
  Settings with(Option setting, @Nullable String value) {
    Builder builder = builder();
    builder.values.putAll(values);
    builder.values.remove(setting);
    return builder.set(setting, value).build();
  }

  Settings overriddenBy(Settings others) {
    Builder builder = builder();
    builder.values.putAll(values);
    builder.values.putAll(others.values);
    return builder.build();
  }

  private void check() {
    values.forEach(Settings::checkValues);
    List<Option> thresholds =
        Stream.of(Option.MIN_COUNT, Option.MIN_SUPPORT, Option.TOP).filter(this::has).toList();
    if (thresholds.size() > 1) {
      throw badInput(
          "%s and %s both set the threshold. Give one.", thresholds.get(0), thresholds.get(1));
    }
    for (Option setting : values.keySet()) {
      if (setting.shapesRules() && !extras().contains(Extra.RULES)) {
        throw badInput("%s chooses among association rules. Add --also rules.", setting);
      }
    }
    if (has(Option.MAX_RESULTS) && extras().isEmpty()) {
      throw badInput("--max-results limits what --also lists. For facets, use --max-facets.");
    }
    if (has(Option.KNOWN_FACETS) && engine() != EngineName.MEMORY) {
      throw badInput("--known-facets resumes in memory. Leave out --engine %s.", engine());
    }
    // Each of these refuses a value that it cannot parse.
    threshold();
    threads();
    engine();
    maxResults();
    maxFacets();
    maxSeconds();
    keep();
    if (extras().contains(Extra.RULES)) {
      RuleSettings.check(this);
    }
  }

  private static EngineName engineNamed(String typed) {
    return Stream.of(EngineName.values())
        .filter(engine -> engine.toString().equalsIgnoreCase(typed))
        .findFirst()
        .orElseThrow(
            () -> badInput("--engine is auto, memory, bitmap or tidlist, not \"%s\".", typed));
  }

  private static void checkValues(Option setting, List<String> values) {
    if (values.size() > 1 && !setting.isRepeatable()) {
      throw badInput("%s takes one value, but was given %d.", setting, values.size());
    }
    if (values.contains("")) {
      throw badInput("%s needs a value, but was given an empty one.", setting);
    }
  }

  /** Collects settings. */
  public static final class Builder {
    private final Map<Option, List<String>> values = new EnumMap<>(Option.class);

    private Builder() {}

    /** Gives the setting this value, after any that it has; null is passed over. */
    public Builder set(Option setting, @Nullable String value) {
      if (value != null) {
        List<String> all = new ArrayList<>(values.getOrDefault(setting, List.of()));
        all.add(setting.isPath() && !value.isEmpty() ? absolute(setting, value) : value);
        values.put(setting, List.copyOf(all));
      }
      return this;
    }

    /** Gives the setting these values, after any that it has. */
    public Builder setAll(Option setting, Collection<String> more) {
      more.forEach(value -> set(setting, value));
      return this;
    }

    /** The settings; senseless values and contradictions are refused. */
    public Settings build() {
      Settings settings = new Settings(values);
      settings.check();
      return settings;
    }

    private static String absolute(Option setting, String file) {
      try {
        return Path.of(file).toAbsolutePath().toString();
      } catch (InvalidPathException e) {
        throw badInput(e, "%s %s is not a valid path: %s.", setting, file, e.getReason());
      }
    }
  }
}
