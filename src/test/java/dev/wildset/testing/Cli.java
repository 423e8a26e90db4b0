package dev.wildset.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.wildset.cli.Main;
import dev.wildset.cli.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the command line inside the test's JVM, with an environment of its own: {@code
 * Cli.on(url).run("jobs", "--json").succeeded().json()}.
 */
public record Cli(Map<String, String> environment, byte[] input) {
  /** The arguments of the command that a summary suggests, as a shell splits them. */
  public static List<String> suggestedIn(String summary) throws IOException {
    String arguments = summary.substring(summary.lastIndexOf(" sql "));
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n'" + arguments).start();
    return shell.inputReader(UTF_8).lines().toList();
  }

  /** With no variables set and nothing on standard input. */
  public static Cli bare() {
    return new Cli(Map.of(), new byte[0]);
  }

  /** With results going to this database. */
  public static Cli on(String url) {
    return bare().with("WILDSET_DB", url);
  }

  public Cli with(String variable, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value);
    return new Cli(more, input);
  }

  public Cli reading(byte[] standardInput) {
    return new Cli(environment, standardInput);
  }

  /** Runs a command. A collection stands for its elements; all else is turned into text. */
  public Outcome run(Object... arguments) {
    return runWatched(terminal -> {}, arguments);
  }

  /** The same, first showing the terminal to a watcher that may cancel the command later. */
  public Outcome runWatched(Consumer<Terminal> watcher, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = Terminal.of(new ByteArrayInputStream(input), out, err, environment, false);
    watcher.accept(terminal);
    String[] words =
        Arrays.stream(arguments)
            .flatMap(word -> word instanceof Collection<?> many ? many.stream() : Stream.of(word))
            .map(String::valueOf)
            .toArray(String[]::new);
    int exitCode = Main.run(terminal, words);
    return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** What a command printed, and how it ended. */
  public record Outcome(int exitCode, String out, String err) {
    /** Asserts exit code 0. */
    public Outcome succeeded() {
      assertThat(exitCode).as("exit code after: %s", err).isZero();
      return this;
    }

    /** Asserts this exit code and a message without a stack trace, and returns the message. */
    public String failedWith(int expectedExitCode) {
      assertThat(exitCode).as("exit code after: %s%s", out, err).isEqualTo(expectedExitCode);
      assertThat(err).contains("error: ").doesNotContain("\tat ", "Wildset has a fault");
      return err;
    }

    /** The one JSON object printed. Whole numbers are Longs, and others Doubles. */
    public Map<String, Object> json() {
      assertThat(jsonLines()).hasSize(1);
      return jsonLines().get(0);
    }

    public List<Map<String, Object>> jsonLines() {
      return out.lines().map(Cli::parseObject).toList();
    }
  }

  /** Parses a JSON object into maps, lists, Longs, Doubles, Strings and Booleans. */
  public static Map<String, Object> parseObject(String text) {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      assertThat(json.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      return object(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Object> object(JsonParser json) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String name = json.currentName();
      json.nextToken();
      fields.put(name, value(json));
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<Object> elements = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value(json));
        }
        yield elements;
      }
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> null;
      default -> json.getText();
    };
  }
}
