package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.error.WildsetException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * A table of a TOML file, whose values are read as the text that a flag would take. Every refusal
 * names the line, and none repeats a value, which could be a password.
 *
 * @param line where the table starts
 */
record TomlSection(Path file, TomlTable table, int line) {
  private static final long MAX_FILE_BYTES = 4 << 20;

  /** TOML gives a double. Rounding it to 15 digits restores the decimal that was typed. */
  private static final MathContext AS_TYPED = new MathContext(15);

  static TomlSection read(Path file) {
    TomlParseResult parsed = Toml.parse(contents(file));
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      String reason =
          String.valueOf(error.getMessage()).replaceFirst("^Unexpected '.*', expected", "Expected");
      throw badInput(
          "%s, line %d, column %d: this is not valid TOML. %s.",
          file, error.position().line(), error.position().column(), reason);
    }
    return new TomlSection(file, parsed, 1);
  }

  /** The keys, in the order of the file. */
  List<String> keys() {
    return table.keySet().stream().sorted(Comparator.comparingInt(this::lineOf)).toList();
  }

  void allowOnly(List<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw refusal(key, "There is no key \"" + key + "\" here. " + suggestion(key, known));
      }
    }
  }

  /** The table under this key, which is empty if the file has none. */
  TomlSection section(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      return new TomlSection(file, Toml.parse(""), line);
    } else if (value instanceof TomlTable inner) {
      return new TomlSection(file, inner, lineOf(key));
    }
    throw refusal(key, "\"" + key + "\" must be a table, as in [defaults] or [jobs.NAME].");
  }

  boolean isArray(String key) {
    return table.isArray(List.of(key));
  }

  /** The value, or the members of an array. */
  List<String> texts(String key) {
    return table.get(List.of(key)) instanceof TomlArray array
        ? array.toList().stream().map(member -> asText(key, member)).toList()
        : text(key).stream().toList();
  }

  Optional<String> text(String key) {
    return Optional.ofNullable(table.get(List.of(key))).map(value -> asText(key, value));
  }

  /** The value as an absolute path. It starts from the file's folder, wherever cron runs us. */
  Optional<String> path(String key) {
    try {
      return text(key).map(path -> file.toAbsolutePath().resolveSibling(path).normalize() + "");
    } catch (InvalidPathException e) {
      throw refusal(key, "\"" + key + "\" is not a valid path: " + e.getReason() + ".");
    }
  }

  String place() {
    return file + ", line " + line;
  }

  String place(String key) {
    return file + ", line " + lineOf(key);
  }

  private String asText(String key, Object value) {
    if (value instanceof Double real && Double.isFinite(real)) {
      return new BigDecimal(real).round(AS_TYPED).stripTrailingZeros().toPlainString();
    } else if (value instanceof TomlTable || value instanceof TomlArray) {
      throw refusal(key, "\"" + key + "\" takes a text, a number, true or false.");
    }
    return value.toString();
  }

  private int lineOf(String key) {
    return Objects.requireNonNull(table.inputPositionOf(List.of(key))).line();
  }

  private WildsetException refusal(String key, String problem) {
    return badInput("%s: %s", place(key), problem);
  }

  private static String suggestion(String key, List<String> known) {
    return Names.closest(key, known)
        .map(name -> "Did you mean " + name + "?")
        .orElse("The keys are " + String.join(", ", known) + ".");
  }

  private static String contents(Path file) {
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw badInput("%s is too large to be a job file.", file);
      }
      String text = Files.readString(file);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (NoSuchFileException e) {
      throw badInput(e, "There is no job file %s.", file);
    } catch (CharacterCodingException e) {
      throw badInput(e, "%s is not UTF-8 text, as TOML must be. Save it as UTF-8.", file);
    } catch (IOException e) {
      throw badInput(e, "The job file %s cannot be read: %s.", file, e);
    }
  }
}
