package dev.wildset.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.input.file.FileSource;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** What a source gave, in a form that is easy to compare. Options are as in {@code --tid=a}. */
public record Read(Dataset dataset) {
  public static Read text(String text, String... options) {
    return bytes(text.getBytes(UTF_8), options);
  }

  /** Reads the bytes as standard input, so that no file name gives a hint. */
  public static Read bytes(byte[] bytes, String... options) {
    Source source = source("--file=-", options);
    return of(FileSource.open(source, new ByteArrayInputStream(bytes), Budget.UNLIMITED));
  }

  public static Read file(Path file, String... options) {
    return of(open(file, options));
  }

  public static OrderLines open(Path file, String... options) {
    return FileSource.open(source("--file=" + file, options), System.in, Budget.UNLIMITED);
  }

  public static Read of(OrderLines lines) {
    try (lines) {
      return new Read(DatasetLoader.load(lines, Budget.UNLIMITED));
    }
  }

  public static Source source(String first, String... options) {
    List<String> arguments = new ArrayList<>(List.of(first));
    arguments.addAll(List.of(options));
    return Source.parse(arguments);
  }

  /** The message with which the reading is refused as bad input. */
  public static String refusal(Executable reading) {
    return refusal(Kind.BAD_INPUT, reading);
  }

  public static String refusal(Kind kind, Executable reading) {
    WildsetException refusal = assertThrows(WildsetException.class, reading);
    assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(kind);
    return refusal.getMessage();
  }

  public List<Set<String>> baskets() {
    return IntStream.range(0, dataset.transactions().size()).mapToObj(this::basket).toList();
  }

  /** The baskets as in {@code [a, b] [c]}. */
  public String shown() {
    return String.join(" ", baskets().stream().map(Set::toString).toList());
  }

  public String description() {
    return dataset.reading().description();
  }

  public String warnings() {
    return String.join("\n", dataset.reading().warnings());
  }

  private Set<String> basket(int transaction) {
    Set<String> names = new TreeSet<>();
    for (int at = dataset.transactions().start(transaction);
        at < dataset.transactions().end(transaction);
        at++) {
      names.add(dataset.itemNames().get(dataset.transactions().itemAt(at)));
    }
    return names;
  }
}
