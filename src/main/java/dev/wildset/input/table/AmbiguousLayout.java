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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the error for an input that can be read in several ways, with a preview of each. */
public final class AmbiguousLayout {
  private static final int SHOWN_TRANSACTIONS = 3;
  private static final int SHOWN_ITEMS = 6;

  private final Source source;
  private final StringBuilder offers = new StringBuilder();

  public AmbiguousLayout(Source source) {
    this.source = source;
  }

  /** Adds a reading: the flags that choose it, and its first transactions. */
  public AmbiguousLayout offer(String flags, Collection<? extends Collection<String>> preview) {
    offers.append("\n\n  ").append(flags);
    preview.stream().limit(SHOWN_TRANSACTIONS).forEach(t -> offers.append("\n      " + format(t)));
    return this;
  }

  /** Adds the reading of a sample under further options. */
  public AmbiguousLayout offer(Source choice, RowSample sample) {
    return offer(ShellFlags.added(source, choice), preview(choice, sample));
  }

  public WildsetException error() {
    return badInput(
        "%s can be read in more than one way. Add the flags of the reading whose first"
            + " transactions look right:%s",
        source.name(), offers);
  }

  /** The error that previews each of the choices under which the sample can be read. */
  WildsetException error(Function<Source, RowSample> sampleFor, List<Source> choices) {
    for (Source choice : choices) {
      try {
        offer(choice, sampleFor.apply(choice));
      } catch (BadDataException | WildsetException e) {
        // A choice that fails on the first rows is not offered.
      }
    }
    RowSample sample = sampleFor.apply(source);
    offers.append(sample.hasHeader() ? "\n\nIts columns are " + sample.columns() + "." : "");
    return error();
  }

  private static Collection<Set<String>> preview(Source choice, RowSample sample) {
    ColumnRoles roles = ColumnRoles.of(choice, sample.columns());
    PreviewSink baskets = new PreviewSink();
    RowReader reader =
        new RowReader(roles, ListSyntax.of(choice, roles, sample), Map.of(), baskets);
    RowCells cells = new RowCells();
    Consumer<RowCells> filling = FillDown.before(reader::read, choice, roles);
    sample.rows().forEach(row -> filling.accept(cells.set(row)));
    return baskets.byId.values();
  }

  private static String format(Collection<String> items) {
    return items.stream()
        .limit(SHOWN_ITEMS)
        .map(ShellFlags::brief)
        .collect(Collectors.joining(" | ", "{", items.size() > SHOWN_ITEMS ? " | ...}" : "}"));
  }

  /** Keeps the first few items of each transaction. */
  private static final class PreviewSink implements TransactionSink {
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
