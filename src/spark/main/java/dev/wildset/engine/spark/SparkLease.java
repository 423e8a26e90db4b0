package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.engine.SparkProvider;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Lets runs share the one SparkContext that a JVM can have. An application's own Spark is used as
 * it is. Otherwise the first run starts one, and the last stops it.
 */
final class SparkLease implements AutoCloseable {
  private static int holders;
  private static @Nullable SparkContext started;

  private final ClassLoader previousLoader = Thread.currentThread().getContextClassLoader();
  private final JavaSparkContext spark;

  /** Must be closed on the thread that makes it. */
  SparkLease(SparkProvider.Setup setup, Budget budget) {
    // Spark looks for classes there, and its threads inherit it.
    Thread.currentThread().setContextClassLoader(SparkLease.class.getClassLoader());
    try {
      spark = new JavaSparkContext(acquire(setup));
    } catch (Exception e) {
      Thread.currentThread().setContextClassLoader(previousLoader);
      throw Cluster.explain(e);
    }
    if (!setup.properties().getOrDefault("spark.master", spark.master()).equals(spark.master())) {
      budget.warn(
          "Spark is running already, on " + spark.master() + ", so --spark-master has no effect.");
    }
  }

  JavaSparkContext spark() {
    return spark;
  }

  @Override
  public void close() {
    try {
      release();
    } finally {
      Thread.currentThread().setContextClassLoader(previousLoader);
    }
  }

  private static synchronized SparkContext acquire(SparkProvider.Setup setup) throws IOException {
    if (SparkContext$.MODULE$.getActive().isEmpty()) {
      started = new SparkContext(configuration(setup));
    }
    holders++;
    return SparkContext$.MODULE$.getActive().get();
  }

  private static synchronized void release() {
    if (--holders == 0 && started != null) {
      started.stop();
      started = null;
    }
  }

  private static SparkConf configuration(SparkProvider.Setup setup) throws IOException {
    SparkConf conf = new SparkConf();
    Properties defaults = installedDefaults();
    defaults
        .stringPropertyNames()
        .forEach(name -> conf.setIfMissing(name, defaults.getProperty(name).strip()));
    setup.properties().forEach(conf::set);
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "wildset")
        .setIfMissing("spark.rdd.compress", "true")
        // Our values are few and large. Otherwise a stream keeps its last 100 on the heap, and the
        // cache takes 16 before it looks at their size.
        .setIfMissing("spark.serializer.objectStreamReset", "1")
        .setIfMissing("spark.storage.unrollMemoryCheckPeriod", "1")
        // Otherwise each task of a shuffle opens a file for every partition.
        .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0");
    if (conf.get("spark.master").matches("local(\\[.*)?")) {
      if (!conf.contains("spark.local.dir")) {
        // Spark lets everyone read its files, which hold the source and outlast a killed process.
        File privateFolder = Files.createTempDirectory("wildset-spark").toFile();
        privateFolder.deleteOnExit();
        conf.set("spark.local.dir", privateFolder.getPath());
      }
      return conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          // A full heap is to end the run with a message, and not this process.
          .setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    Stream<String> own = setup.jars().stream().map(jar -> jar.toUri().toString());
    Stream<String> given = Stream.of(conf.get("spark.jars", "")).filter(jars -> !jars.isEmpty());
    return conf.set("spark.jars", Stream.concat(own, given).collect(Collectors.joining(",")));
  }

  /** What spark-submit would read. Its master is left out, since a job names its own. */
  private static Properties installedDefaults() throws IOException {
    Map<String, String> variables = System.getenv();
    String home = variables.getOrDefault("SPARK_HOME", "");
    String folder = variables.getOrDefault("SPARK_CONF_DIR", home.isEmpty() ? "" : home + "/conf");
    Path file = Path.of(folder, "spark-defaults.conf");
    Properties defaults = new Properties();
    if (!folder.isEmpty() && Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        defaults.load(reader);
      }
    }
    defaults.remove("spark.master");
    return defaults;
  }
}
