package dev.wildset.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The archive that the build made, unpacked once into a folder with a space in its name. */
final class Installation {
  static final String VERSION = System.getProperty("release");

  private static final Path ROOT = unpack();

  /** The folder that holds the launcher. */
  static final Path HOME = ROOT.resolve("wildset-" + VERSION);

  private Installation() {}

  /** Runs a shell script in a folder, with {@code $HOME_OF_WILDSET} and these variables set. */
  static Outcome shell(Path folder, Map<String, String> variables, String script) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
    Map<String, String> environment = shell.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put("XDG_CACHE_HOME", ROOT.resolve("cache").toString());
    environment.put("HOME_OF_WILDSET", HOME.toString());
    environment.putAll(variables);
    return run(shell);
  }

  private static Path unpack() {
    try {
      Path root = Files.createTempDirectory("installed here ");
      String archive = "target/wildset-" + VERSION + ".tar.gz";
      run(new ProcessBuilder("tar", "-xzf", archive, "-C", root.toString())).succeeded();
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> run(new ProcessBuilder("rm", "-r", root.toString()))));
      return root;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome run(ProcessBuilder command) {
    try {
      Path out = Files.createTempFile("wildset", ".out");
      Path err = Files.createTempFile("wildset", ".err");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command.command()).isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
