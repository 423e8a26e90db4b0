package dev.wildset.engine.choice;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.engine.SparkProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the Spark engine when a job first asks for it, so that no other run has Spark on its class
 * path. Wildset's own libraries come before those that Spark brings.
 */
final class SparkLoader {
  private static final String HOW_TO_INSTALL =
      "Install Apache Spark 4, and set SPARK_HOME to its folder, the one that holds jars.";

  private static @Nullable SparkProvider provider;

  private SparkLoader() {}

  /** The engine on the class path, or else the one beside this program. */
  static synchronized SparkProvider provider() {
    if (provider == null) {
      provider = find(SparkLoader.class.getClassLoader()).orElseGet(SparkLoader::load);
    }
    return provider;
  }

  /** The jars of the engine and of this program. Of an application's folder, only Wildset's go. */
  static List<Path> jars() {
    Path own = locationOf(SparkLoader.class);
    boolean isInstalled = Files.exists(home().resolve("wildset")) || isCheckout();
    Stream<Path> program =
        isInstalled && Files.isRegularFile(own)
            ? jarsIn(own.resolveSibling("")).stream()
            : Stream.of(own);
    return Stream.concat(Stream.of(locationOf(provider().getClass())), program)
        .filter(Files::isRegularFile)
        .distinct()
        .toList();
  }

  private static SparkProvider load() {
    Path engine = home().resolve("spark");
    Path spark = engine;
    if (isCheckout()) {
      build();
    } else if (jarsIn(engine).isEmpty()) {
      throw badInput(
          "--engine spark needs the jar wildset-spark, which the archive has in its folder spark."
              + " Put that jar and Spark on the class path, or choose another engine.");
    } else {
      spark = sparkHome();
    }
    URL[] urls =
        Stream.concat(jarsIn(engine).stream(), jarsIn(spark.resolve("jars")).stream())
            .map(SparkLoader::url)
            .toArray(URL[]::new);
    return find(new URLClassLoader(urls, SparkLoader.class.getClassLoader()))
        .orElseThrow(() -> failed("%s holds no Spark engine. Install Wildset again.", engine));
  }

  private static Optional<SparkProvider> find(ClassLoader loader) {
    Optional<ServiceLoader.Provider<SparkProvider>> found =
        ServiceLoader.load(SparkProvider.class, loader).stream().findFirst();
    if (found.isPresent() && loader.getResource("org/apache/spark/SparkContext.class") == null) {
      throw badInput("--engine spark needs Spark on the class path. Start with spark-submit.");
    }
    return found.map(ServiceLoader.Provider::get);
  }

  private static Path sparkHome() {
    String variable = System.getenv().getOrDefault("SPARK_HOME", "");
    if (variable.isEmpty()) {
      throw badInput("--engine spark needs Spark, and SPARK_HOME is not set. %s", HOW_TO_INSTALL);
    }
    Path spark = Path.of(variable);
    if (jarsIn(spark.resolve("jars")).stream()
        .noneMatch(jar -> jar.getFileName().toString().startsWith("spark-core_2.13-4."))) {
      throw badInput("SPARK_HOME is %s, which holds no Spark 4. %s", spark, HOW_TO_INSTALL);
    }
    return spark;
  }

  /** Has Maven fetch Spark and compile the engine, unless that is done. */
  private static void build() {
    try {
      Process script =
          new ProcessBuilder("sh", buildScript().toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (script.onExit().join().exitValue() != 0) {
        throw failed("The Spark engine could not be built. The lines above say why.");
      }
    } catch (IOException e) {
      throw failed(e, "The Spark engine could not be built: %s.", e);
    }
  }

  /** The folder that holds lib: the unpacked archive, or target in a checkout. */
  private static Path home() {
    return locationOf(SparkLoader.class).resolve("../..").normalize();
  }

  private static Path buildScript() {
    return home().resolveSibling("src/build/spark.sh");
  }

  private static boolean isCheckout() {
    return Files.exists(buildScript());
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException missing) {
      return List.of();
    }
  }

  private static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
