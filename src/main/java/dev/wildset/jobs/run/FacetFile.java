package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.stepwise.KnownFacets;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Dataset;
import dev.wildset.input.file.SetFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The file of {@code --save-facets} and {@code --known-facets}, with one facet on each line. Facets
 * are written to a draft file as they are found, since a full heap may be what ends the run.
 */
public final class FacetFile implements FacetSink, AutoCloseable {
  private final Path file;
  private final Path draft;
  private final Writer out;
  private final List<String> names;
  private final FacetSink next;
  private long written;

  FacetFile(Path file, List<String> names, FacetSink next) {
    this.file = file;
    this.names = names;
    this.next = next;
    draft = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      out = Files.newBufferedWriter(draft);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Reads sets whose items must be among the names. The search checks that they are facets. */
  public static KnownFacets read(Path file, List<String> names, Budget budget) {
    Dataset given = SetFile.read(file.toString(), InputStream.nullInputStream(), budget);
    IntFunction<String> place =
        index -> file.getFileName() + ", line " + given.transactionIds().get(index);
    Map<String, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(name, numbers.size()));
    List<ItemSet> sets = new ArrayList<>();
    for (ItemSet set : given.transactions().asList()) {
      List<String> items = set.stream().mapToObj(given.itemNames()::get).toList();
      for (String name : items) {
        if (!numbers.containsKey(name)) {
          throw badInput(
              "%s is not a facet: \"%s\" is not a frequent item. Known facets must come from the"
                  + " same data and threshold.",
              place.apply(sets.size()), name);
        }
      }
      sets.add(ItemSet.of(items.stream().mapToInt(numbers::get).toArray()));
    }
    return KnownFacets.named(sets, place, names);
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> rows) {
    try {
      out.write(SetFile.line(CountingSink.named(facet, names)) + "\n");
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
    written++;
    next.accept(facet, count, rows);
  }

  /**
   * Keeps the draft if a limit stopped the search, and returns the failure to report. The file may
   * be the one that the run resumed from, so it is never replaced by a shorter one.
   *
   * @param mayReplace false if the path came from a stored definition
   */
  WildsetException keepAfter(WildsetException stop, int minCount, int known, boolean mayReplace) {
    if (stop.kind() != WildsetException.Kind.LIMIT) {
      return stop;
    }
    if (written <= known) {
      String why = known == 0 ? "no facet had been found" : "it had not got past the known facets";
      return limit("%s Nothing was saved to %s: %s.", stop.getMessage(), file, why);
    }
    if (!mayReplace && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return limit(
          "%s Nothing was saved to %s: it exists, and a stored definition may not replace it.",
          stop.getMessage(), file);
    }
    try {
      out.close();
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      return cannotWrite(file, e);
    }
    return limit(
        "%s The %,d facets found so far are in %s; go on from them in memory with --known-facets,"
            + " at --min-count %d.",
        stop.getMessage(), written, file, minCount);
  }

  @Override
  public void close() {
    try (out) {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private static WildsetException cannotWrite(Path file, IOException cause) {
    return failed(
        cause, "Facets cannot be saved to %s: %s.", file, String.valueOf(cause.getMessage()));
  }
}
