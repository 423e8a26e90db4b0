package dev.wildset.engine;

import dev.wildset.db.Login;
import dev.wildset.input.OrderLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The entry to the Spark engine, which lies in a jar of its own and is found as a service. */
public interface SparkProvider {
  /**
   * Where the engine runs, and where its executors find the source.
   *
   * @param properties Spark's own settings, among them {@code spark.master} if the job gives one
   * @param jars what executors in other processes must load
   * @param sourceLogin empty unless the source is in a database that executors can log in to
   * @param maxFacets the limit of the budget, for tasks, which cannot ask it
   */
  record Setup(
      Map<String, String> properties,
      List<Path> jars,
      Optional<Login> sourceLogin,
      long maxFacets) {}

  /** Starts Spark, unless it is running, and reads the source into it. */
  Engine read(OrderLines lines, Setup setup, EngineRequest request);
}
