package dev.wildset.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Public datasets and their known answers, which lie beside the checkout if they are there at all.
 */
public final class SharedData {
  private static final Path FOLDER = Path.of("..", "shared", "data");

  /** An entry of {@code expected.json}. Totals include the empty set. */
  public record Expected(
      String file,
      List<String> options,
      long minCount,
      long transactions,
      long facets,
      String itemsets,
      List<String> sizeCounts,
      String facetsSha256) {
    @Override
    public String toString() {
      return file + " at " + minCount;
    }
  }

  private SharedData() {}

  /** The file; without it, the test is skipped. */
  public static Path file(String name) {
    Path file = FOLDER.resolve(name).toAbsolutePath();
    assumeTrue(Files.exists(file), () -> "Skipped: the dataset " + file + " is absent.");
    return file;
  }

  public static List<Expected> expected() {
    try {
      String json = "{\"all\":" + Files.readString(file("expected.json")) + "}";
      return ((List<?>) Cli.parseObject(json).get("all"))
          .stream().map(entry -> expected((Map<?, ?>) entry)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A facet as {@link #digest} wants it. The names must be in code-point order. */
  public static String facetLine(List<String> names, long count) {
    return String.join("\t", names) + (names.isEmpty() ? "" : "\t") + count + "\n";
  }

  /** What {@link Expected#facetsSha256} is compared with. */
  public static String digest(Collection<String> facetLines) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      // UTF-8 sorts by code point.
      facetLines.stream()
          .map(line -> line.getBytes(UTF_8))
          .sorted(Arrays::compareUnsigned)
          .forEach(sha::update);
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Expected expected(Map<?, ?> entry) {
    return new Expected(
        (String) entry.get("file"),
        texts(entry.get("options")),
        (Long) entry.get("min_count"),
        (Long) entry.get("transactions"),
        (Long) entry.get("facets"),
        String.valueOf(entry.get("itemsets")),
        texts(entry.get("size_counts")),
        (String) entry.get("facets_sha256"));
  }

  private static List<String> texts(Object list) {
    return ((List<?>) list).stream().map(String::valueOf).toList();
  }
}
