package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.publish.JobLock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  private static final List<String> THRESHOLDS = List.of("min-count", "min-support", "top");

  /** As on the command line, one text can list several of these. An item's name is never split. */
  private static final Set<String> COMMA_SEPARATED =
      Set.of("tid", "columns", "skip-columns", "bins", "also");

  /** Reads the file. Paths in it start from its folder. */
  public static JobFile read(Path file, Map<String, String> environment) {
    TomlSection top = TomlSection.read(file);
    top.allowOnly(List.of("db", "schema", "password-file", "defaults", "jobs"));
    Map<String, String> variables = new HashMap<>(environment);
    top.path("password-file").ifPresent(path -> variables.put("WILDSET_DB_PASSWORD_FILE", path));
    Optional<TomlSection> defaults = top.section("defaults");
    defaults.ifPresent(section -> section.allowOnly(jobKeys()));
    TomlSection all =
        top.section("jobs")
            .filter(section -> !section.keys().isEmpty())
            .orElseThrow(() -> badInput("%s defines no job. Start one with [jobs.NAME].", file));
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (String name : all.keys()) {
      jobs.put(name, job(name, all.section(name).orElseThrow(), defaults, environment));
    }
    return new JobFile(
        top.text("db").orElse(null), top.text("schema").orElse(null), variables, jobs);
  }

  /** The keys that a job can have. */
  public static List<String> jobKeys() {
    List<String> keys = new ArrayList<>();
    for (Option option : Option.ofSource()) {
      keys.add(key(option));
    }
    for (Option setting : Option.ofSettings()) {
      keys.add(key(setting));
    }
    keys.add(SOURCE_PASSWORD_FILE);
    return keys;
  }

  private static Job job(
      String name,
      TomlSection own,
      Optional<TomlSection> defaults,
      Map<String, String> environment) {
    own.allowOnly(jobKeys());
    Map<String, List<String>> values = new HashMap<>();
    defaults.ifPresent(section -> collect(section, values));
    if (own.keys().stream().anyMatch(THRESHOLDS::contains)) {
      THRESHOLDS.forEach(values::remove);
    }
    collect(own, values);
    try {
      JobLock.checkName(name);
      return job(name, values, environment);
    } catch (WildsetException refusal) {
      throw placed(refusal, name, own, defaults);
    }
  }

  private static Job job(
      String name, Map<String, List<String>> values, Map<String, String> environment) {
    Source.Builder source = Source.builder();
    for (Option option : Option.ofSource()) {
      source.set(option, values.getOrDefault(key(option), List.of()));
    }
    Settings.Builder settings = Settings.builder();
    for (Option setting : Option.ofSettings()) {
      settings.setAll(setting, values.getOrDefault(key(setting), List.of()));
    }
    Map<String, String> variables = new HashMap<>(environment);
    values
        .getOrDefault(SOURCE_PASSWORD_FILE, List.of())
        .forEach(path -> variables.put("WILDSET_SOURCE_DB_PASSWORD_FILE", path));
    return Job.of(
        name, new Definition(Definition.Kind.MINE, source.build(), settings.build()), variables);
  }

  private static void collect(TomlSection section, Map<String, List<String>> values) {
    for (String key : section.keys()) {
      List<String> texts =
          isPath(key) ? List.of(section.path(key).orElseThrow()) : section.texts(key);
      boolean splits = COMMA_SEPARATED.contains(key) && !section.isArray(key);
      values.put(key, splits ? List.of(texts.get(0).split(",", -1)) : texts);
    }
  }

  private static boolean isPath(String key) {
    for (Option setting : Option.ofSettings()) {
      if (setting.isPath() && key.equals(key(setting))) {
        return true;
      }
    }
    return key.equals(key(Option.FILE)) || key.equals(SOURCE_PASSWORD_FILE);
  }

  /** Refusals start with the flag at fault, which leads to its line. */
  private static WildsetException placed(
      WildsetException refusal, String job, TomlSection own, Optional<TomlSection> defaults) {
    String key = refusal.getMessage().replaceFirst("(?s)^--([a-z-]+).*", "$1");
    String place =
        own.keys().contains(key)
            ? own.place(key)
            : defaults
                .filter(d -> d.keys().contains(key))
                .map(d -> d.place(key))
                .orElse(own.place());
    return badInput(refusal, "%s, job %s: %s", place, job, refusal.getMessage());
  }

  private static String key(Enum<?> flag) {
    return flag.toString().substring("--".length());
  }
}
