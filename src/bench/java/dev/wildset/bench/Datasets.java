package dev.wildset.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Option;

/** The {@code --data} option, as a picocli mixin. */
final class Datasets {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "FOLDER",
      description = "The folder of datasets, such as chess.dat, which may be gzipped.")
  private Path folder;

  private final Map<String, Path> unpacked = new HashMap<>();

  /** The file of this name, such as {@code chess.dat}; a temporary one if it was gzipped. */
  Path file(String name) throws IOException {
    if (Files.exists(folder.resolve(name))) {
      return folder.resolve(name);
    }
    Path packed = folder.resolve(name + ".gz");
    if (!Files.exists(packed)) {
      throw new NoSuchFileException(folder.resolve(name).toString(), null, "nor is there a .gz");
    }
    if (!unpacked.containsKey(name)) {
      Path scratch = Files.createTempDirectory("wildset-bench");
      scratch.toFile().deleteOnExit();
      Path file = scratch.resolve(name);
      file.toFile().deleteOnExit();
      try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
        Files.copy(in, file);
      }
      unpacked.put(name, file);
    }
    return unpacked.get(name);
  }
}
