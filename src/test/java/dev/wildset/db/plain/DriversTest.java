package dev.wildset.db.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriversTest {
  /** A driver that the class path lacks. It is SQLite's under another name. */
  private static final String DRIVER =
      """
      public class Acme extends org.sqlite.JDBC {
        public boolean acceptsURL(String url) { return url.startsWith("jdbc:acme:"); }

        public java.sql.Connection connect(String url, java.util.Properties given)
            throws java.sql.SQLException {
          return super.connect("jdbc:sqlite::memory:", given);
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aDriverInTheFolderIsUsed() throws IOException {
    Path source = Files.writeString(folder.resolve("Acme.java"), DRIVER);
    assertThat(
            ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + source))
        .isZero();
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("acme.jar")))) {
      jar.putNextEntry(new ZipEntry("Acme.class"));
      Files.copy(folder.resolve("Acme.class"), jar);
      jar.putNextEntry(new ZipEntry("META-INF/services/java.sql.Driver"));
      jar.write("Acme".getBytes(UTF_8));
    }
    assertThat(inspect(Cli.bare().with("WILDSET_DRIVERS", "" + folder)).succeeded().out())
        .contains("fig");
  }

  @Test
  void aMissingDriverOrFolderIsNamed() {
    assertThat(inspect(Cli.bare()).failedWith(2))
        .contains("jdbc:acme", "WILDSET_DRIVERS")
        .doesNotContain("s3cret");
    assertThat(inspect(Cli.bare().with("WILDSET_DRIVERS", folder + "/none")).failedWith(2))
        .contains("no folder");
  }

  private static Cli.Outcome inspect(Cli cli) {
    return cli.run(
        "inspect",
        "--source-db=jdbc:acme:shop;pwd=s3cret",
        "--query=select 1 a, 'fig' b",
        "--tid=a",
        "--item=b");
  }
}
