package dev.wildset.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program written against any release keeps working. Each folder of {@code
 * src/test/resources/releases} holds the public surface of one release, one fact a line. Every line
 * must still be true of the code, which may have more.
 *
 * <p>To record release 1.1, run {@code mvn test -Dtest=ReleasedSurfaceTest -Dwildset.record=1.1} on
 * its commit, and commit the new folder. Never edit the folder of a release.
 */
class ReleasedSurfaceTest {
  private static final Path RELEASES = Path.of("src", "test", "resources", "releases");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> nothingThatWasReleasedIsGoneOrChanged() {
    return Stream.of(
        check("java.txt", JavaSurface::signatures),
        check("commands.txt", OptionSurface::commands),
        check("job-file-keys.txt", () -> OptionSurface.jobFileKeys(folder)),
        check("mining-keys.txt", OptionSurface::miningKeys),
        check("exit-codes.txt", OutputSurface::exitCodes),
        check("json.txt", () -> OutputSurface.jsonFields(folder)),
        check("views-h2.txt", () -> SqlSurface.views(TestDatabase.h2())),
        check("views-postgresql.txt", () -> SqlSurface.views(TestDatabase.postgres())),
        check("functions-postgresql.txt", () -> SqlSurface.functions(TestDatabase.postgres())));
  }

  private static DynamicTest check(String file, Callable<Collection<String>> describe) {
    return dynamicTest(
        file,
        () -> {
          Collection<String> current = describe.call();
          String newRelease = System.getProperty("wildset.record");
          if (newRelease != null) {
            Path recorded = Files.createDirectories(RELEASES.resolve(newRelease)).resolve(file);
            assertThat(recorded).as("a release is recorded once").doesNotExist();
            Files.write(recorded, current);
          }
          for (Path recorded : recordings(file)) {
            List<String> released = Files.readAllLines(recorded);
            assertThat(released).isNotEmpty();
            assertThat(released.stream().filter(line -> !current.contains(line)))
                .as("lines of %s that are no longer true", recorded)
                .isEmpty();
          }
        });
  }

  /** A kind of surface that came with a later release has no file in the earlier folders. */
  private static List<Path> recordings(String file) throws IOException {
    try (Stream<Path> releases = Files.list(RELEASES)) {
      List<Path> files = releases.map(r -> r.resolve(file)).filter(Files::exists).toList();
      assertThat(files).as("recordings of %s", file).isNotEmpty();
      return files;
    }
  }
}
