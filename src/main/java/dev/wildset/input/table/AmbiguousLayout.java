package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.error.WildsetException;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The refusal to guess a layout: the first transactions under each reading, and its flags. */
public final class AmbiguousLayout {
  private static final int SHOWN_TRANSACTIONS = 3;
  private static final int SHOWN_ITEMS = 6;

  private AmbiguousLayout() {}

  /** The refusal for these readings: the flags of each, and the transactions it gives. */
  public static WildsetException between(
      Source source, Map<String, ? extends Collection<? extends Collection<String>>> readings) {
    StringBuilder text = new StringBuilder();
    readings.forEach(
        (flags, transactions) -> {
          text.append("\n\n  ").append(flags);
          transactions.stream()
              .limit(SHOWN_TRANSACTIONS)
              .forEach(items -> text.append("\n      ").append(show(items)));
        });
    return badInput(
        "%s can be read in more than one way. Add the flags of the reading whose first"
            + " transactions look right:%s",
        source.name(), text);
  }

  /** The refusal for those of the choices that can read the sample. */
  static WildsetException between(
      Source source, Function<Source, RowSample> sampleUnder, List<Source> choices) {
    RowSample sample = sampleUnder.apply(source);
    Map<String, Collection<Set<String>>> readings = new LinkedHashMap<>();
    for (Source choice : choices) {
      try {
        readings.put(ShellFlags.added(source, choice), read(choice, sampleUnder.apply(choice)));
      } catch (BadDataException | WildsetException e) {
        // A reading that fails on the first rows is no choice.
      }
    }
    WildsetException refusal = between(source, readings);
    return sample.hasHeader()
        ? badInput("%s\n\nIts columns are %s.", refusal.getMessage(), sample.columns())
        : refusal;
  }

  private static Collection<Set<String>> read(Source choice, RowSample sample) {
    ColumnRoles shape = ColumnRoles.of(choice, sample.columns());
    ListSyntax lists =
        shape.isList() ? ListSyntax.of(choice, sample.column(shape.items().get(0))) : null;
    Baskets baskets = new Baskets();
    RowReader reader = new RowReader(shape, lists, Map.of(), baskets);
    RowCells cells = new RowCells();
    sample.rows().forEach(row -> reader.read(cells.set(row)));
    return baskets.byId.values();
  }

  private static String show(Collection<String> items) {
    return items.stream()
        .limit(SHOWN_ITEMS)
        .map(ShellFlags::brief)
        .collect(Collectors.joining(" | ", "{", items.size() > SHOWN_ITEMS ? " | ...}" : "}"));
  }

  /** Keeps what is shown of each transaction. */
  private static final class Baskets implements TransactionSink {
    private final Map<String, Set<String>> byId = new LinkedHashMap<>();
    private Set<String> current = new LinkedHashSet<>();

    @Override
    public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
      String key = id == null ? Integer.toString(byId.size()) : id.toString();
      current = byId.computeIfAbsent(key, unused -> new LinkedHashSet<>());
    }

    @Override
    public void item(CharSlice name) {
      if (current.size() <= SHOWN_ITEMS) {
        current.add(name.toString());
      }
    }
  }
}
