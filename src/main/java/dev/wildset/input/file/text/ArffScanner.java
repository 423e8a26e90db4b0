package dev.wildset.input.file.text;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** The rows of ARFF, from Weka or KEEL. A sparse row is filled up to the dense one. */
public record ArffScanner(InputFile input) implements RowScanner {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?|Infinity)|NaN");

  /**
   * A declared column.
   *
   * @param values what a nominal attribute may hold; empty for any other
   * @param sparseDefault the value that a sparse row means by leaving the attribute out
   * @param spellings for each number, how it was first written, so that 1 and 1.0 are one item
   */
  private record Attribute(
      String name,
      boolean isNumeric,
      Set<String> values,
      String sparseDefault,
      Map<String, String> spellings) {
    Attribute(String name, boolean isNumeric, Set<String> values, String sparseDefault) {
      this(name, isNumeric, values, sparseDefault, new HashMap<>());
    }

    String spelled(String value) {
      return isNumeric ? spellings.computeIfAbsent(canonical(value), number -> value) : value;
    }

    private static String canonical(String number) {
      try {
        return new BigDecimal(number).stripTrailingZeros().toString();
      } catch (NumberFormatException e) {
        return number; // Infinity or NaN.
      }
    }
  }

  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    Parser parser = new Parser(handler);
    ReadSummary summary = LineScanner.scan(input, "ARFF", budget, parser);
    if (!parser.isInData) {
      throw badInput(
          "%s ends at line %d without a @data line, so it is truncated or is not ARFF.",
          input.source().name(), parser.lastLine);
    }
    boolean isOneHot = input.source().layout().orElse(Layout.ARFF) == Layout.ONE_HOT;
    return summary.warnIf(
        !parser.firstImpliedItem.isEmpty() && !isOneHot,
        "What a sparse row leaves out has the attribute's first value, or 0, which gives items"
            + " such as %s. To count only what is switched on, add --layout one-hot.",
        CharSlice.quote(parser.firstImpliedItem));
  }

  /** Reads the declarations, and then passes each row to the handler. */
  private final class Parser implements LineScanner.Handler {
    private final Handler handler;
    private final List<Attribute> attributes = new ArrayList<>();
    private final RowCells cells = new RowCells();
    private boolean isInData;
    private long lastLine;
    private String firstImpliedItem = "";

    Parser(Handler handler) {
      this.handler = handler;
    }

    @Override
    public boolean line(char[] chars, int from, int to, long number) {
      lastLine = number;
      ArffTokenizer line = new ArffTokenizer(chars, from, to);
      if (line.isAtEnd()) {
        return true;
      }
      cells.clear();
      if (isInData) {
        readRow(line);
        return handler.row(cells, number);
      }
      switch (line.word().toLowerCase(Locale.ROOT)) {
        case "@relation", "@input", "@inputs", "@output", "@outputs" -> {}
        case "@attribute" -> attributes.add(declaration(line));
        case "@data" -> isInData = true;
        default ->
            throw BadDataException.malformed(
                "ARFF has only @relation and @attribute lines before @data. Mend the line, or make"
                    + " it a comment with %%.");
      }
      input.limits().checkRow(0, attributes.size());
      return !isInData
          || handler.row(cells.set(attributes.stream().map(Attribute::name).toList()), number);
    }

    private Attribute declaration(ArffTokenizer line) {
      String name = line.word();
      if (line.take('{')) {
        Set<String> values = new LinkedHashSet<>();
        while (!line.take('}')) {
          values.add(line.value());
          input.limits().checkRow(0, values.size());
          line.take(',');
        }
        return new Attribute(name, false, values, values.stream().findFirst().orElse(""));
      }
      String type = line.word();
      // KEEL adds the range, as in real[0, 1].
      return switch (type.toLowerCase(Locale.ROOT).replaceFirst("\\[.*", "")) {
        case "numeric", "real", "integer" -> new Attribute(name, true, Set.of(), "0");
        case "string", "date" -> new Attribute(name, false, Set.of(), "");
        default ->
            throw BadDataException.malformed(
                "attribute %s has the type %s. Wildset reads numeric, string, date and {a,b}.",
                CharSlice.quote(name), CharSlice.quote(type));
      };
    }

    private void readRow(ArffTokenizer line) {
      if (line.take('{')) {
        readSparse(line);
      } else {
        for (Attribute attribute : attributes) {
          line.skipCommas();
          if (line.isAtEnd()) {
            throw wrongCount("only " + cells.size());
          }
          add(attribute, line);
        }
      }
      line.skipCommas();
      if (line.take('{') && !(line.word().matches("1(\\.0*)?") && line.take('}'))) {
        throw BadDataException.malformed(
            "the row has a weight, but every transaction counts once. Remove the weights.");
      }
      if (!line.isAtEnd()) {
        throw wrongCount("more");
      }
    }

    private void readSparse(ArffTokenizer line) {
      while (!line.take('}')) {
        String index = line.word();
        int position = index.matches("\\d{1,9}") ? Integer.parseInt(index) : -1;
        if (position < cells.size() || position >= attributes.size()) {
          throw BadDataException.malformed(
              "the indexes of a sparse row rise from 0 to at most %d, but %s does not. Mend the"
                  + " row.",
              attributes.size() - 1, CharSlice.quote(index));
        }
        fillUpTo(position);
        add(attributes.get(position), line);
        line.take(',');
      }
      fillUpTo(attributes.size());
    }

    private void fillUpTo(int position) {
      while (cells.size() < position) {
        Attribute attribute = attributes.get(cells.size());
        cells.add(attribute.spelled(attribute.sparseDefault()));
        if (firstImpliedItem.isEmpty() && !attribute.sparseDefault().isEmpty()) {
          firstImpliedItem = attribute.name() + "=" + attribute.sparseDefault();
        }
      }
    }

    private void add(Attribute attribute, ArffTokenizer line) {
      if (line.takeMissing()) {
        cells.add("");
        return;
      }
      String value = attribute.isNumeric() ? line.word() : line.valueAmong(attribute.values());
      if (attribute.isNumeric()
          ? !NUMBER.matcher(value).matches()
          : !attribute.values().isEmpty() && !attribute.values().contains(value)) {
        throw BadDataException.malformed(
            "%s is not a value that attribute %s declares. Mend the row or the declaration.",
            CharSlice.quote(value), CharSlice.quote(attribute.name()));
      }
      cells.add(attribute.spelled(value));
    }

    private BadDataException wrongCount(String found) {
      return BadDataException.malformed(
          "there are %d attributes, but the row has %s values. Mend it, with ? for a missing one.",
          attributes.size(), found);
    }
  }
}
