package dev.wildset.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.error.WildsetException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The entry point for Jazzer. {@code mvn -Dquick -Dfuzz=arff -Dfuzz.seconds=300
 * process-test-classes} fuzzes one {@link Parser}, and leaves any input that fails in {@code
 * target/fuzz/arff}. Such an input then belongs in {@code ParserFuzzerTest}.
 */
public final class ParserFuzzer {
  private static Parser parser;

  private ParserFuzzer() {}

  /** Chooses the parser, and starts its corpus. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    parser = Parser.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    for (int seed = 0; seed < parser.seeds().size(); seed++) {
      Files.write(Path.of("corpus", "seed-" + seed), parser.seeds().get(seed).getBytes(UTF_8));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      parser.parse(input);
    } catch (WildsetException refusal) {
      // A message is a right answer to bad input. Anything else that is thrown is a fault.
    }
  }
}
