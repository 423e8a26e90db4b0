package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.patterns.Patterns;
import dev.wildset.core.sets.Scope;
import dev.wildset.engine.EngineName;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How to mine: the options of a job that are not its source's, checked to make sense together. */
public final class Settings extends OptionValues {
  /** The settings of a job that gives none. */
  public static final Settings DEFAULTS = new Settings(NONE);

  private Settings(OptionValues options) {
    super(options, option -> !option.isOfSource());
  }

  /** The settings among these options. Senseless values and contradictions are refused. */
  public static Settings of(OptionValues options) {
    Settings settings = new Settings(options);
    // A wrong value is reported before a rule that it breaks, so the first check takes no rules.
    settings.check(option -> false);
    boolean wantsRules = settings.extras().contains(Extra.RULES);
    settings.check(option -> !option.isOfSource());
    EngineName engine = settings.engine();
    if (settings.has(Option.KNOWN_FACETS) && engine != EngineName.MEMORY) {
      throw badInput("--known-facets resumes in memory. Leave out --engine %s.", engine);
    }
    if (engine == EngineName.SPARK) {
      SparkSettings.check(settings);
    }
    long given = settings.all(Option.CONTAINING).stream().distinct().count();
    if (given > settings.maxSize()) {
      throw badInput(
          "--max-size %d leaves no room for the items of --containing. Use %d or more.",
          settings.maxSize(), given);
    }
    if (wantsRules) {
      RuleSettings.check(settings);
    }
    return settings;
  }

  /** The threshold that was given, or else {@link Threshold#DEFAULT}. */
  public Threshold threshold() {
    return whole(Option.MIN_COUNT)
        .<Threshold>map(count -> new Threshold.Count(count.intValue()))
        .or(() -> number(Option.MIN_SUPPORT).map(Threshold.Support::new))
        .or(() -> whole(Option.TOP).map(Threshold.Top::new))
        .orElse(Threshold.DEFAULT);
  }

  /** The most items that a frequent itemset may have, or {@link Scope#ANY_SIZE}. */
  public int maxSize() {
    return whole(Option.MAX_SIZE).map(Long::intValue).orElse(Scope.ANY_SIZE);
  }

  /** The number of threads to mine with. */
  public int threads() {
    return whole(Option.THREADS)
        .map(Long::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  /**
   * The engine. Resuming from known facets works only in memory, so {@code auto} then means that.
   */
  public EngineName engine() {
    EngineName asked = get(Option.ENGINE).map(Settings::engineNamed).orElse(EngineName.AUTO);
    return asked == EngineName.AUTO && has(Option.KNOWN_FACETS) ? EngineName.MEMORY : asked;
  }

  public Set<Extra> extras() {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    all(Option.ALSO).forEach(word -> extras.add(Extra.parse(word)));
    return extras;
  }

  /** Whether the run is only to be predicted. */
  public boolean estimates() {
    return isOn(Option.ESTIMATE).orElse(false);
  }

  public long maxResults() {
    return whole(Option.MAX_RESULTS).orElse(Patterns.DEFAULT_LIMIT);
  }

  public long maxFacets() {
    return whole(Option.MAX_FACETS).orElse(Long.MAX_VALUE);
  }

  public Optional<BigDecimal> maxSeconds() {
    return number(Option.MAX_SECONDS);
  }

  /** The number of old results to keep. The view {@code facet_changes} needs one. */
  public int keep() {
    return whole(Option.KEEP).orElse(1L).intValue();
  }

  private static EngineName engineNamed(String typed) {
    return Stream.of(EngineName.values())
        .filter(engine -> engine.toString().equalsIgnoreCase(typed))
        .findFirst()
        .orElseThrow(
            () ->
                badInput("--engine is auto, memory, bitmap, tidlist or spark, not \"%s\".", typed));
  }
}
