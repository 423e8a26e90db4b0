package dev.wildset.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
      Path file = temporary(name);
      try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
        Files.copy(in, file);
      }
      unpacked.put(name, file);
    }
    return unpacked.get(name);
  }

  /** A FIMI file: NAME.dat, the generated baskets of that name, or OnlineRetail by invoice. */
  Path fimi(String name) throws IOException {
    Path made = temporary(name + ".dat");
    switch (name) {
      case "large-baskets" -> Shop.LARGE_BASKETS.write(100_000, made);
      case "million-baskets" -> Shop.SPARSE.write(1_000_000, made);
      case "OnlineRetail" -> writeInvoices(file("OnlineRetail.csv"), made);
      default -> {
        return file(name + ".dat");
      }
    }
    return made;
  }

  /** The first two cells of a line, the invoice and the stock code, are never quoted. */
  private static void writeInvoices(Path csv, Path fimi) throws IOException {
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, Set<String>> invoices = new LinkedHashMap<>();
    List<String> lines = Files.readAllLines(csv, StandardCharsets.ISO_8859_1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", 3);
      numbers.putIfAbsent(cells[1], numbers.size());
      invoices.computeIfAbsent(cells[0], id -> new TreeSet<>()).add("" + numbers.get(cells[1]));
    }
    Files.write(fimi, invoices.values().stream().map(items -> String.join(" ", items)).toList());
  }

  private static Path temporary(String name) throws IOException {
    Path scratch = Files.createTempDirectory("wildset-bench");
    scratch.toFile().deleteOnExit();
    scratch.resolve(name).toFile().deleteOnExit();
    return scratch.resolve(name);
  }
}
