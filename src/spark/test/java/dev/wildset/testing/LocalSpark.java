package dev.wildset.testing;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** The one Spark of a test JVM. The engine finds it running, and uses it. */
public final class LocalSpark {
  private LocalSpark() {}

  public static synchronized SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", Path.of("target/spark/warehouse").toUri().toString())
        .config("spark.shuffle.sort.bypassMergeThreshold", "0")
        .getOrCreate();
  }
}
