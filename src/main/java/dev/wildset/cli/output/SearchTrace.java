package dev.wildset.cli.output;

import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.stepwise.StepwiseSearch.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the steps of a search as the paper's section 5.1 does, and draws its rows as Table 5. */
public final class SearchTrace {
  private static final int LINE_WIDTH = 100;
  private static final int LABEL_WIDTH = 16;
  private static final Comparator<ItemSet> SHORTEST_FIRST =
      Comparator.comparingInt(ItemSet::size).thenComparing(Comparator.naturalOrder());

  private final Terminal terminal;
  private final SetsInDisplayOrder data;

  /** Whether each name is one character, so that {1, 3, 6} can be written 136. */
  private final boolean isShorthand;

  public SearchTrace(Terminal terminal, SetsInDisplayOrder data) {
    this.terminal = terminal;
    this.data = data;
    isShorthand = data.names().stream().allMatch(name -> name.matches("[\\p{L}\\p{N}]"));
  }

  /** Prints a step, given the generators that remain after it. */
  public void step(int number, Step step, List<ItemSet> generators) {
    ItemSet complement = ItemSet.range(data.names().size()).minus(step.facet());
    List<ItemSet> added = new ArrayList<>();
    List<ItemSet> infrequent = new ArrayList<>();
    List<String> notMinimal = new ArrayList<>();
    for (ItemSet replaced : step.newFaces()) {
      for (ItemSet extended : complement.stream().mapToObj(replaced::with).toList()) {
        Optional<ItemSet> inside = generators.stream().filter(extended::containsAll).findFirst();
        if (inside.isEmpty()) {
          infrequent.add(extended);
        } else if (inside.get().equals(extended)) {
          added.add(extended);
        } else {
          notMinimal.add(show(extended) + " (holds " + show(inside.get()) + ")");
        }
      }
    }
    terminal.print("");
    terminal.print(
        "Step %s: generator %s extends to facet F%1$s = %s, in %s."
            .formatted(
                number,
                show(step.generator()),
                show(step.facet()),
                Text.counted(step.count(), "transaction")));
    line("complement", complement.isEmpty() ? List.of() : List.of(show(complement)));
    line("replaced", show(step.newFaces()));
    line("infrequent", show(infrequent));
    line("not minimal", notMinimal);
    line("added", show(added));
    line("generators", generators.isEmpty() ? List.of("none") : show(generators));
  }

  /** Prints the rows of each facet. */
  public void matrix(List<List<Row>> rowsByFacet) {
    List<String> headings = new ArrayList<>(List.of("facet"));
    data.names().forEach(name -> headings.add(Text.oneLine(name)));
    headings.add("itemsets");
    TextTable table = new TextTable(headings.toArray(String[]::new));
    Totals totals = new Totals();
    for (int facet = 0; facet < rowsByFacet.size(); facet++) {
      for (Row row : rowsByFacet.get(facet)) {
        List<Object> cells = new ArrayList<>(List.of("F" + (facet + 1)));
        IntStream.range(0, data.names().size()).forEach(item -> cells.add(symbol(row, item)));
        cells.add(row.itemsets());
        table.row(cells.toArray());
      }
      totals.accept(ItemSet.EMPTY, Totals.NO_COUNT, rowsByFacet.get(facet));
    }
    terminal.print("");
    table.print(terminal);
    terminal.print("");
    terminal.print(
        "1 required, 2 optional, 0 absent; each e group needs at least one of its items.");
    terminal.print(
        "%s, and %s in %s."
            .formatted(
                Text.counted(rowsByFacet.size(), "facet"),
                Text.counted(totals.itemsets(), "frequent itemset"),
                Text.counted(totals.rows(), "row")));
  }

  private static String symbol(Row row, int item) {
    List<ItemSet> groups = row.groups().stream().sorted().toList();
    for (int group = 0; group < groups.size(); group++) {
      if (groups.get(group).contains(item)) {
        return groups.size() == 1 ? "e" : "e" + (group + 1);
      }
    }
    return row.required().contains(item) ? "1" : row.optional().contains(item) ? "2" : "0";
  }

  private void line(String label, List<String> words) {
    StringBuilder line = new StringBuilder("  " + label);
    line.append(" ".repeat(LABEL_WIDTH - line.length()));
    for (String word : words) {
      if (line.length() > LABEL_WIDTH && line.length() + word.length() > LINE_WIDTH) {
        terminal.print(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(LABEL_WIDTH));
      }
      line.append(word).append(' ');
    }
    if (!words.isEmpty()) {
      terminal.print(line.toString().stripTrailing());
    }
  }

  private List<String> show(List<ItemSet> sets) {
    return sets.stream().sorted(SHORTEST_FIRST).map(this::show).toList();
  }

  private String show(ItemSet set) {
    Stream<String> names = data.namesOf(set).stream().map(Text::oneLine);
    return isShorthand && !set.isEmpty()
        ? names.collect(Collectors.joining())
        : names.collect(Collectors.joining(", ", "{", "}"));
  }
}
