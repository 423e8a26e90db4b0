package dev.wildset.engine.pushdown;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jooq.DSLContext;
import org.jooq.Query;
import org.jooq.conf.Settings;
import org.jooq.conf.SettingsTools;

/** What {@code --explain} prints: the first statement of each kind, its plan, and totals. */
final class ExplainOutput {
  /** The tail of an array of more than eight numbers. */
  private static final Pattern LONG_ARRAY = Pattern.compile("((?:\\d++, ?){8})[\\d, ]++");

  /** The tail of a mask. */
  private static final Pattern LONG_MASK = Pattern.compile("([0-9a-f]{32})[0-9a-f]++");

  /** The rows after the third of a list of questions, which are numbered from 0. */
  private static final Pattern MANY_QUESTIONS =
      Pattern.compile("(?is)(values\\s*\\(.*?)\\(\\s*3,\\s.*?(?=\\s*\\)\\s*(?:as )?\"?asked)");

  private record Cost(long statements, long nanos) {
    Cost plus(Cost other) {
      return new Cost(statements + other.statements, nanos + other.nanos);
    }
  }

  private final Consumer<String> output;
  private final Set<String> shown = new HashSet<>();
  private final Map<String, Cost> costs = new LinkedHashMap<>();

  ExplainOutput(Consumer<String> output) {
    this.output = output;
  }

  /** True the first time for each purpose. The caller must then {@link #show} its statements. */
  synchronized boolean isNew(String purpose) {
    return shown.add(purpose);
  }

  synchronized void show(String purpose, DSLContext sql, Query query, String plan) {
    Settings formatted = SettingsTools.clone(sql.settings()).withRenderFormatted(true);
    String statement = sql.configuration().derive(formatted).dsl().renderInlined(query);
    output.accept("-- %s\n%s;\n%s".formatted(purpose, shorten(statement), shorten(plan).indent(4)));
  }

  synchronized void spent(String purpose, int statements, long nanos) {
    costs.merge(purpose, new Cost(statements, nanos), Cost::plus);
  }

  synchronized void showTotals() {
    StringBuilder totals = new StringBuilder("-- statements   millis  purpose");
    for (Map.Entry<String, Cost> entry : costs.entrySet()) {
      Cost cost = entry.getValue();
      long millis = NANOSECONDS.toMillis(cost.nanos());
      totals.append(
          String.format(
              Locale.ROOT, "\n-- %,10d %,8d  %s", cost.statements(), millis, entry.getKey()));
    }
    output.accept(totals.toString());
  }

  private static String shorten(String sql) {
    String shorter = sql;
    for (Pattern tail : List.of(MANY_QUESTIONS, LONG_ARRAY, LONG_MASK)) {
      shorter = tail.matcher(shorter).replaceAll("$1...");
    }
    return shorter;
  }
}
