package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to run a job again, from any working directory. It holds no secret.
 *
 * <p>It is stored as the command that would run it, in a JSON array: {@code ["mine",
 * "--table=orders", "--min-support=1%"]}. No flag is ever removed, so every later release can read
 * it.
 *
 * @param source null if a program handed over the transactions itself
 */
public record Definition(Kind kind, @Nullable Source source, Settings settings) {
  /** What the source holds. */
  public enum Kind {
    /** Transactions. */
    MINE,
    /** Facets. */
    COMPRESS;

    /** The command's name. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Refuses settings that do not suit the source. */
  public Definition {
    if (source != null) {
      if (source.isGrouped() && kind == Kind.COMPRESS) {
        throw badInput("compress takes one family of facets. Leave out --group-by.");
      }
      if (source.has(Option.LABEL) && kind == Kind.COMPRESS) {
        throw badInput("compress keeps no labels. Leave out --label.");
      }
      source.overriddenBy(settings).check(option -> true);
    }
  }

  /** The definition that these options describe. They must name a source. */
  public static Definition of(Kind kind, OptionValues options) {
    return new Definition(kind, Source.of(options), Settings.of(options));
  }

  /** The definition that {@link #text} gave, in this release or an earlier one. */
  public static Definition parse(String text) {
    List<String> words = words(text);
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(candidate -> !words.isEmpty() && words.get(0).equals(candidate.toString()))
            .findFirst()
            .orElseThrow(() -> failed("The stored definition is damaged. Mine the job again."));
    OptionValues options =
        OptionValues.parse(
            words.subList(1, words.size()),
            flag ->
                failed(
                    "The job was defined by a later Wildset, with %s. Upgrade, or mine it again.",
                    flag));
    boolean hasSource = options.given().stream().anyMatch(Option::isOfSource);
    return new Definition(kind, hasSource ? Source.of(options) : null, Settings.of(options));
  }

  /** The stored form. Two definitions mean the same if their texts are equal. */
  public String text() {
    List<String> words = new ArrayList<>(List.of(kind.toString()));
    if (source != null) {
      words.addAll(source.arguments());
    }
    words.addAll(new OptionValues(settings, option -> !option.is(Trait.NOT_STORED)).arguments());
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeArray(words.toArray(String[]::new), 0, words.size());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Whether a stored text differs from this one's only in options that change no result. */
  public boolean hasSameResultAs(String storedText) {
    try {
      return wordsThatShapeTheResult(storedText).equals(wordsThatShapeTheResult(text()));
    } catch (WildsetException damaged) {
      return false;
    }
  }

  private static List<String> wordsThatShapeTheResult(String text) {
    List<String> words = words(text);
    for (Option option : Option.values()) {
      if (option.is(Trait.RESULT_NEUTRAL)) {
        words.removeIf(word -> word.startsWith(option + "="));
      }
    }
    return words;
  }

  /** Whether the definition alone is enough to read the data again. */
  public boolean isRepeatable() {
    // A program's own DataSource has a description in place of a URL.
    boolean hasUrl = settings.get(Option.SOURCE_DB).map(url -> url.contains(":")).orElse(true);
    return hasLastingSource() && hasUrl;
  }

  /** Whether the source is a table, a query or a file, which outlasts the run. */
  public boolean hasLastingSource() {
    return source != null && !source.isStandardInput();
  }

  public boolean isGrouped() {
    return source != null && source.isGrouped();
  }

  /** The command and options in a stored text, whichever release wrote it. */
  public static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(text)) {
      if (json.nextToken() == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          words.add(json.getText());
        }
      }
    } catch (IOException e) {
      throw failed(e, "The stored definition is damaged. Mine the job again.");
    }
    return words;
  }
}
