package dev.wildset.testing;

import dev.wildset.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The program as the archive lays it out, in a folder that also takes the output of its processes.
 */
public record Installation(Path folder) {
  public static final Path SPARK_HOME = Path.of("target/spark").toAbsolutePath();

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  public static Installation in(Path folder) throws IOException {
    copyJars(Path.of("target/lib"), folder.resolve("lib"));
    copyJars(SPARK_HOME, folder.resolve("spark"));
    Files.copy(Path.of("wildset"), folder.resolve("wildset"));
    return new Installation(folder);
  }

  /** Starts the command line, with no Spark on its class path. */
  public Program wildset(String heap, Map<String, String> variables, List<String> arguments)
      throws IOException {
    List<String> words =
        new ArrayList<>(List.of("-Xmx" + heap, "-cp", folder + "/lib/*", Main.class.getName()));
    words.addAll(arguments);
    return java(variables, words);
  }

  /** Starts one of Spark's own programs. */
  public Program spark(String... words) throws IOException {
    List<String> all =
        new ArrayList<>(
            List.of(
                "-Xmx256m",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.ui.enabled=false",
                "-cp",
                SPARK_HOME + "/jars/*"));
    all.addAll(List.of(words));
    return java(Map.of(), all);
  }

  private Program java(Map<String, String> variables, List<String> words) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(words);
    Path out = Files.createTempFile(folder, "program", ".out");
    Path err = Files.createTempFile(folder, "program", ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_DIRS", folder.resolve("scratch").toString());
    builder.environment().putAll(variables);
    return new Program(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  private static void copyJars(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        Files.copy(jar, to.resolve(jar.getFileName()));
      }
    }
  }
}
