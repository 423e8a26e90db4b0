package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.util.LinkedHashMap;
import java.util.Map;

/** The options of {@code --engine spark}. */
public final class SparkSettings {
  /** The names that Spark itself hides in its logs. */
  private static final String SECRET = "(?i).*(secret|password|token|access[.]?key).*";

  /** A password in a URL, or in one of the options that a setting passes on to a JVM. */
  private static final String HOLDS_PASSWORD = "(?is).*(password=|://[^/@\\s]*:[^/@\\s]*@).*";

  private SparkSettings() {}

  /** Spark's settings by name. Refuses those that are malformed or secret. */
  public static Map<String, String> properties(Settings settings) {
    Map<String, String> properties = new LinkedHashMap<>();
    for (String typed : settings.all(Option.SPARK_CONF)) {
      String[] parts = typed.split("=", 2);
      if (parts.length < 2 || !parts[0].startsWith("spark.")) {
        throw badInput("--spark-conf takes spark.NAME=VALUE, such as spark.executor.memory=8g.");
      }
      if (parts[0].matches(SECRET) || parts[1].matches(HOLDS_PASSWORD)) {
        throw badInput(
            "--spark-conf %s would put a secret into the stored definition. Set it in"
                + " $SPARK_HOME/conf/spark-defaults.conf.",
            parts[0]);
      }
      properties.put(parts[0], parts[1]);
    }
    settings.get(Option.SPARK_MASTER).ifPresent(url -> properties.put("spark.master", url));
    return properties;
  }

  /** Refuses what the engine cannot do. */
  static void check(Settings settings) {
    if (settings.has(Option.ALSO)) {
      throw badInput(
          "--also needs the transactions on one machine, and --engine spark spreads them out. Leave"
              + " out --also: pairs and bundles come without it. Or use --engine auto.");
    }
    if (settings.has(Option.SAVE_FACETS)) {
      throw badInput(
          "--save-facets needs the facets on one machine, and --engine spark spreads them out."
              + " Leave it out, or use --engine auto.");
    }
    if (settings.estimates()) {
      throw badInput(
          "--estimate samples the transactions on one machine. Estimate with --engine auto: the facets and the space are the same.");
    }
    String master = properties(settings).getOrDefault("spark.master", "local");
    if (!master.matches(
        "local(\\[(\\*|[1-9]\\d*)(,\\d+)?])?|local-cluster\\[.*|yarn|(spark|k8s)://[^@]+")) {
      throw badInput(
          "--spark-master is local[*], local[N], spark://HOST:PORT, yarn or k8s://URL, with no"
              + " password in it.");
    }
  }
}
