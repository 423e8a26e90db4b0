package dev.wildset.jobs;

import dev.wildset.core.sets.SetFamily;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small FIMI files. */
final class Baskets {
  private Baskets() {}

  /** From shorthand with a letter for each item: {@code "ab*2 c"} is {a,b} twice and {c}. */
  static Path of(Path folder, String shorthand) {
    StringBuilder text = new StringBuilder();
    for (String word : shorthand.split(" ", -1)) {
      String[] parts = word.split("\\*", -1);
      int times = parts.length == 1 ? 1 : Integer.parseInt(parts[1]);
      text.append((String.join(" ", parts[0].split("", 0)) + "\n").repeat(times));
    }
    return write(folder, ".dat", text.toString());
  }

  static Path of(Path folder, SetFamily family) {
    List<String> lines = family.asList().stream().map(set -> line(set.stream()) + "\n").toList();
    return write(folder, ".dat", String.join("", lines));
  }

  /** This many transactions of the items from {@code first} to {@code last}. */
  static String range(int first, int last, int times) {
    return String.join(
        "", Collections.nCopies(times, line(IntStream.rangeClosed(first, last)) + "\n"));
  }

  /** Each transaction lacks one of the items, so at count k any items but k make a facet. */
  static Path allButOne(Path folder, int items) {
    StringBuilder text = new StringBuilder();
    for (int missing = 0; missing < items; missing++) {
      int gap = missing;
      text.append(line(IntStream.range(0, items).filter(item -> item != gap))).append('\n');
    }
    return write(folder, ".dat", text.toString());
  }

  static Path write(Path folder, String suffix, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "baskets", suffix), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String line(IntStream items) {
    return items.mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }
}
