package dev.wildset.input.table;

import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Options written so that they can be pasted into a shell. */
public final class ShellFlags {
  private static final int BRIEF_LENGTH = 60;
  private static final int LONGEST_WORD = 1000;

  private ShellFlags() {}

  /** One option, such as {@code --item 'Stock Code'}. */
  public static String of(Option option, String value) {
    if (option.isSwitch()) {
      return option.toString();
    }
    String typed = value.equals("\t") ? "tab" : value.equals("\n") ? "\\n" : value;
    return option + (value.startsWith("-") ? "=" : " ") + word(typed);
  }

  /** Text from the data as one word of a shell command. */
  public static String word(String text) {
    String word = text.length() > LONGEST_WORD ? brief(text) : text.replaceAll("\\p{Cc}", " ");
    return word.matches("[\\p{L}\\p{N}_.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The options that {@code after} has and {@code before} lacks. */
  public static String added(Source before, Source after) {
    return Arrays.stream(Option.values())
        .filter(option -> after.has(option) && !before.has(option))
        .map(option -> of(option, String.join(",", after.all(option))))
        .collect(Collectors.joining(" "));
  }

  /** Shortens text from the data and removes its control characters, for use in a message. */
  static String brief(String text) {
    String start = text.length() > BRIEF_LENGTH ? text.substring(0, BRIEF_LENGTH) + "..." : text;
    return start.replaceAll("\\p{Cc}", " ");
  }
}
