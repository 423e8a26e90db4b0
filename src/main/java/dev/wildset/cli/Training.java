package dev.wildset.cli;

import dev.wildset.cli.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;

/**
 * The run from which the launcher learns which classes to put into its class-data archive. It does
 * the common things once on a scratch H2 file, and opens no socket.
 */
final class Training {
  /** One class from each jar whose code needs a PostgreSQL server. These jars are loaded whole. */
  private static final List<String> CLASSES_OF_WHOLE_JARS =
      List.of(
          "org/postgresql/Driver.class",
          "dev/wildset/cli/Main.class",
          "org/flywaydb/database/postgresql/PostgreSQLDatabaseType.class");

  private Training() {}

  /** Trains in the empty folder that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    String fimi = Files.writeString(folder.resolve("a.dat"), "a b c\na b\nb c\na c\n").toString();
    String csv =
        Files.writeString(folder.resolve("b.csv"), "id,item\n1,a\n1,b\n2,a\n2,b\n3,a\n").toString();
    List<List<String>> commands =
        List.of(
            List.of("--help"),
            List.of("mine", "--dry-run", "--json", "--file", fimi, "--min-count", "2"),
            List.of("mine", "--name=j", "--file", csv, "--tid=id", "--item=item", "--also=rules"),
            List.of("mine", "--name=q", "--query=select 1 t, 'a' i", "--tid=t", "--item=i"),
            List.of("refresh"),
            List.of("jobs"),
            List.of("show", "j"),
            List.of("pairs", "j"),
            List.of("suggest", "j", "a"),
            List.of("support", "j", "a"),
            List.of("count", "j", "--containing=a"),
            List.of("export", "j", "facets"),
            List.of("report", "j", "--output=-"));
    Map<String, String> environment = Map.of("WILDSET_DB", "jdbc:h2:" + folder.resolve("db"));
    for (List<String> command : commands) {
      Terminal terminal =
          Terminal.of(
              InputStream.nullInputStream(),
              OutputStream.nullOutputStream(),
              System.err,
              environment,
              false);
      if (Main.run(terminal, command.toArray(String[]::new)) != 0) {
        System.exit(1);
      }
    }
    for (String classFile : CLASSES_OF_WHOLE_JARS) {
      loadJarOf(classFile);
    }
  }

  private static void loadJarOf(String classFile) throws IOException {
    ClassLoader loader = Training.class.getClassLoader();
    URL found = loader.getResource(classFile);
    if (found == null || !(found.openConnection() instanceof JarURLConnection jar)) {
      return;
    }
    for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
      String path = entry.getName();
      if (path.endsWith(".class") && !path.startsWith("META-INF")) {
        try {
          Class.forName(path.replaceFirst("\\.class$", "").replace('/', '.'), false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
          // The driver has classes for OSGi and Windows, whose libraries are not here.
        }
      }
    }
  }
}
