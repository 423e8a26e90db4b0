package dev.wildset.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.options.Option;
import dev.wildset.options.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the flags out of a message as a shell would, so that a test can follow the advice. */
public final class Advice {
  private static final Pattern FLAG = Pattern.compile(" ?--([a-z-]+)");
  private static final Pattern VALUE =
      Pattern.compile("[ =]((?:'[^']*'|\\\\')+|\\S+?(?=[.?]?(?:\\s|$)))");

  private Advice() {}

  /** The options of each reading that an error offers, in order. */
  public static List<String[]> offers(String message) {
    return message
        .lines()
        .filter(line -> line.startsWith("  --"))
        .map(l -> options(l.strip()))
        .toList();
  }

  /** The options from the first mention of this flag on, as in {@code --tid=a}. */
  public static String[] from(String flag, String message) {
    assertThat(message).contains(flag);
    return options(message.substring(message.indexOf(flag)));
  }

  private static String[] options(String text) {
    List<String> options = new ArrayList<>();
    Matcher flag = FLAG.matcher(text);
    for (int at = 0; flag.region(at, text.length()).lookingAt(); ) {
      at = flag.end();
      Option option = Option.withKey(flag.group(1).replace("no-header", "header")).orElseThrow();
      if (option.isSwitch()) {
        options.add(option + "=" + !flag.group(1).startsWith("no-"));
        continue;
      }
      Matcher value = VALUE.matcher(text).region(at, text.length());
      assertThat(value.lookingAt()).as(text).isTrue();
      at = value.end();
      String word = value.group(1).replaceAll("'([^']*)'|\\\\(')", "$1$2");
      for (String part : option.is(Trait.COMMA_SEPARATED) ? word.split(",") : new String[] {word}) {
        options.add(option + "=" + part);
      }
    }
    return options.toArray(String[]::new);
  }
}
