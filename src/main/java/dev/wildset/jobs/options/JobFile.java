package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.OptionGroup.THRESHOLD;

import dev.wildset.error.WildsetException;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import dev.wildset.store.publish.JobLock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A TOML file of jobs, checked as a whole when it is read. A job's keys are the flags of {@code
 * mine}; {@code [defaults]} holds those that all jobs share.
 *
 * @param environment the variables given, and those that the file's keys stand for
 * @param jobs by name, in the order of the file
 */
public record JobFile(
    @Nullable String db,
    @Nullable String schema,
    Map<String, String> environment,
    Map<String, Job> jobs) {

  private static final String SOURCE_PASSWORD_FILE = "source-password-file";

  /** Reads the file. Paths in it start from its folder. */
  public static JobFile read(Path file, Map<String, String> environment) {
    TomlSection top = TomlSection.read(file);
    top.allowOnly(List.of("db", "schema", "password-file", "defaults", "jobs"));
    Map<String, String> variables = new HashMap<>(environment);
    top.path("password-file").ifPresent(path -> variables.put("WILDSET_DB_PASSWORD_FILE", path));
    TomlSection defaults = top.section("defaults");
    defaults.allowOnly(jobKeys());
    TomlSection all = top.section("jobs");
    if (all.keys().isEmpty()) {
      throw badInput("%s defines no job. Start one with [jobs.NAME].", file);
    }
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (String name : all.keys()) {
      jobs.put(name, job(name, all.section(name), defaults, environment));
    }
    return new JobFile(
        top.text("db").orElse(null), top.text("schema").orElse(null), variables, jobs);
  }

  /** The keys that a job can have. */
  public static List<String> jobKeys() {
    List<String> keys = new ArrayList<>(Option.keys());
    keys.add(SOURCE_PASSWORD_FILE);
    return keys;
  }

  private static Job job(
      String name, TomlSection own, TomlSection defaults, Map<String, String> environment) {
    own.allowOnly(jobKeys());
    Map<Option, List<String>> values = valuesIn(defaults);
    Map<Option, List<String>> ownValues = valuesIn(own);
    // A job's own threshold replaces the default one, even if it is given by another option.
    if (ownValues.keySet().stream().anyMatch(option -> option.group() == THRESHOLD)) {
      values.keySet().removeIf(option -> option.group() == THRESHOLD);
    }
    values.putAll(ownValues);
    Map<String, String> variables = new HashMap<>(environment);
    own.path(SOURCE_PASSWORD_FILE)
        .or(() -> defaults.path(SOURCE_PASSWORD_FILE))
        .ifPresent(path -> variables.put("WILDSET_SOURCE_DB_PASSWORD_FILE", path));
    try {
      JobLock.checkName(name);
      return Job.of(name, Definition.of(Definition.Kind.MINE, new OptionValues(values)), variables);
    } catch (WildsetException refusal) {
      throw withLine(refusal, name, own, defaults);
    }
  }

  private static Map<Option, List<String>> valuesIn(TomlSection section) {
    Map<Option, List<String>> values = new EnumMap<>(Option.class);
    for (String key : section.keys()) {
      Option.withKey(key).ifPresent(option -> values.put(option, valuesOf(option, section)));
    }
    return values;
  }

  private static List<String> valuesOf(Option option, TomlSection section) {
    String key = option.key();
    List<String> texts = option.isPath() ? section.path(key).stream().toList() : section.texts(key);
    boolean splits = option.is(Trait.COMMA_SEPARATED) && !section.isArray(key);
    return splits ? List.of(texts.get(0).split(",", -1)) : texts;
  }

  /**
   * Adds the line to a refusal. Most start with the flag at fault, which tells the key to look for.
   */
  private static WildsetException withLine(
      WildsetException refusal, String job, TomlSection own, TomlSection defaults) {
    String key = refusal.getMessage().replaceFirst("(?s)^--([a-z-]+).*", "$1");
    TomlSection section = own.keys().contains(key) ? own : defaults;
    String place = section.keys().contains(key) ? section.place(key) : own.place();
    return badInput(refusal, "%s, job %s: %s", place, job, refusal.getMessage());
  }
}
