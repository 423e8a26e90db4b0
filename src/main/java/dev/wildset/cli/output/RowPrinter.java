package dev.wildset.cli.output;

import dev.wildset.core.Budget;
import dev.wildset.export.JsonRows;
import dev.wildset.query.UserStatement.RowSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the rows of a user's query as they arrive. No value is rounded or shortened. */
public abstract class RowPrinter implements RowSink {
  final Terminal terminal;
  final Budget output;

  private RowPrinter(Terminal terminal) {
    this.terminal = terminal;
    output = terminal.outputBudget();
  }

  public static RowPrinter of(Terminal terminal, boolean asJson) {
    return asJson ? new AsJson(terminal) : new AsTable(terminal);
  }

  /** Prints what is left, once the statement has succeeded. */
  public abstract void end();

  private static final class AsTable extends RowPrinter {
    /** Columns are measured on this many rows at a time, and widen if later rows need it. */
    private static final int BLOCK = 1000;

    private TextTable table = new TextTable();
    private long rows;

    AsTable(Terminal terminal) {
      super(terminal);
    }

    @Override
    public void start(List<String> columns) {
      table = new TextTable(columns.stream().map(Text::oneLine).toArray(String[]::new));
    }

    @Override
    public void row(@Nullable Object[] values) {
      output.check();
      for (int column = 0; column < values.length; column++) {
        if (values[column] instanceof Number) {
          table.flushRight(column);
        }
      }
      table.row(Arrays.stream(values).map(AsTable::text).toArray());
      if (++rows % BLOCK == 0) {
        table.print(terminal);
      }
    }

    @Override
    public void end() {
      table.print(terminal);
    }

    private static String text(@Nullable Object value) {
      if (value instanceof List<?> elements) {
        return elements.stream().map(AsTable::element).collect(Collectors.joining(", ", "{", "}"));
      } else if (value instanceof BigDecimal decimal) {
        return decimal.toPlainString();
      }
      return value == null ? "NULL" : value.toString();
    }

    private static String element(@Nullable Object value) {
      return value instanceof String name ? Text.list(List.of(name)) : text(value);
    }
  }

  private static final class AsJson extends RowPrinter {
    /** Many JSON readers hold every number as a double, which has this many bits of digits. */
    private static final int EXACT_BITS = 53;

    private JsonRows rows;

    AsJson(Terminal terminal) {
      super(terminal);
      rows = new JsonRows(List.of(), terminal.out());
    }

    /** A second column of the same name becomes {@code name_2}, or a reader would lose one. */
    @Override
    public void start(List<String> columns) {
      List<String> keys = new ArrayList<>();
      for (String column : columns) {
        String key = column;
        for (int n = 2; keys.contains(key) || (n > 2 && columns.contains(key)); n++) {
          key = column + "_" + n;
        }
        keys.add(key);
      }
      rows = new JsonRows(keys, terminal.out());
    }

    @Override
    public void row(@Nullable Object[] values) {
      output.check();
      rows.add(Arrays.stream(values).map(AsJson::exact).toArray());
    }

    @Override
    public void end() {
      rows.end();
    }

    /** A whole number that a reader would round becomes a string of its digits. */
    private static @Nullable Object exact(@Nullable Object value) {
      if (value instanceof List<?> elements) {
        return elements.stream().map(AsJson::exact).toList();
      } else if (value instanceof Long whole) {
        return exact(BigDecimal.valueOf(whole));
      } else if (value instanceof BigDecimal decimal && decimal.scale() <= 0) {
        BigInteger whole = decimal.toBigInteger();
        return whole.bitLength() > EXACT_BITS ? whole.toString() : (Object) whole.longValue();
      }
      return value;
    }
  }
}
