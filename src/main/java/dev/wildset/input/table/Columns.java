package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.input.ItemFilter;
import dev.wildset.options.Option;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a source, found by the names that users type.
 *
 * @param owner what messages call the source
 * @param names the header's cells, of which some may be empty
 */
public record Columns(String owner, List<String> names) {
  private static final int MAX_LISTED = 30;

  /** The columns of a file without a header, which are called 1, 2, 3 and so on. */
  public static Columns numbered(String owner, int count) {
    return new Columns(owner, IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
  }

  public int size() {
    return names.size();
  }

  /** The name of a column, or its position from 1 if it has none. */
  public String name(int column) {
    return names.get(column).isEmpty() ? Integer.toString(column + 1) : names.get(column);
  }

  /** Whether the first column is the unnamed index that pandas and R write. */
  public boolean startsWithIndex() {
    return names.size() > 1 && List.of("", "Unnamed: 0", "...1").contains(names.get(0));
  }

  /**
   * Finds the column that the user typed. It tries the exact name, the name without its double
   * quotes, the name in any case and spacing, and last a position from 1.
   */
  public int find(String typed, Option option) {
    int[] found = matches(typed);
    if (found.length > 1) {
      throw badInput(
          "%s has %d columns that %s %s could mean. Give the position of one, such as %s %d.",
          owner, found.length, option, typed, option, found[0] + 1);
    }
    if (found.length == 1) {
      return found[0];
    }
    throw badInput(
        "%s has no column \"%s\". Its columns are %s.%s",
        owner,
        typed,
        this,
        Names.closest(typed, names)
            .map(name -> " Did you mean " + flag(option, names.indexOf(name)) + "?")
            .orElse(""));
  }

  /** The columns that {@link #find} would choose among. */
  public int[] matches(String typed) {
    int[] found = positionsWhere(typed::equals);
    if (found.length == 0 && typed.matches("(?s)\".+\"")) {
      found = positionsWhere(typed.substring(1, typed.length() - 1).replace("\"\"", "\"")::equals);
    }
    if (found.length == 0) {
      found = positionsWhere(name -> ItemFilter.fold(name).equals(ItemFilter.fold(typed)));
    }
    if (found.length == 0 && typed.matches("[1-9]\\d{0,8}") && Integer.parseInt(typed) <= size()) {
      found = new int[] {Integer.parseInt(typed) - 1};
    }
    return found;
  }

  /** What to type for a column: its name, or its position if a flag could not hold the name. */
  public String typed(int column) {
    String name = name(column);
    boolean isUsable =
        ShellFlags.brief(name).equals(name)
            && !name.contains(",")
            && !name.startsWith("@")
            && matches(name).length == 1;
    return isUsable ? name : Integer.toString(column + 1);
  }

  /** The flag that names a column, such as {@code --item 'Stock Code'}. */
  public String flag(Option option, int column) {
    return ShellFlags.of(option, typed(column));
  }

  /** The names, as a message lists them. */
  @Override
  public String toString() {
    return IntStream.range(0, Math.min(size(), MAX_LISTED))
            .mapToObj(column -> ShellFlags.brief(name(column)))
            .collect(Collectors.joining(", "))
        + (size() > MAX_LISTED ? " and " + (size() - MAX_LISTED) + " more" : "");
  }

  private int[] positionsWhere(Predicate<String> test) {
    return IntStream.range(0, size()).filter(column -> test.test(names.get(column))).toArray();
  }
}
