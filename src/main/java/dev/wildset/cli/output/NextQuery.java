package dev.wildset.cli.output;

import dev.wildset.jobs.options.Extra;
import dev.wildset.jobs.run.ResultSummary;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The {@code sql} command that a summary suggests, written so that it works when it is pasted.
 *
 * @param dbFlag the words that name the database again, if the user gave {@code --db}
 */
public record NextQuery(String schema, List<String> dbFlag) {
  /** The characters that are special to a shell even between double quotes. */
  private static final Pattern SHELL_SPECIAL = Pattern.compile("[\"$`\\\\!]");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  public void print(Terminal terminal, ResultSummary found, boolean hasLabels) {
    String text = String.format(query(found, hasLabels), schema, literal(found.job()));
    StringBuilder command = new StringBuilder("  " + Invocation.program() + " sql ");
    dbFlag.forEach(word -> command.append(Text.shellWord(word)).append(' '));
    command.append(SHELL_SPECIAL.matcher(text).find() ? Text.shellWord(text) : '"' + text + '"');
    terminal.print(Text.printable(command.toString()));
  }

  private static String query(ResultSummary found, boolean hasLabels) {
    if (found.extras().getOrDefault(Extra.RULES, 0L) > 0) {
      return "select lhs, rhs, count, confidence, lift from %s.rules where job = %s order by lift desc limit 20";
    } else if (SummaryText.hasBundles(found)) {
      return (hasLabels ? "select items, labels" : "select items")
          + ", count, lift from %s.bundles where job = %s order by rank limit 20";
    }
    return "select items, count from %s.facets where job = %s order by size desc, count desc limit 20";
  }

  /** The name as a SQL string. A control character cannot be pasted, so it is given by its code. */
  private static String literal(String name) {
    String quoted = "'" + name.replace("'", "''") + "'";
    return CONTROL.matcher(name).find()
        ? "U&"
            + CONTROL
                .matcher(quoted.replace("\\", "\\\\"))
                .replaceAll(c -> String.format(Locale.ROOT, "\\\\%04x", (int) c.group().charAt(0)))
        : quoted;
  }
}
