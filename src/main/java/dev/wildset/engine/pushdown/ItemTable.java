package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.limit;
import static dev.wildset.db.work.WorkColumns.COUNT;
import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.NAME;
import static org.jooq.impl.DSL.left;
import static org.jooq.impl.DSL.length;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import dev.wildset.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The ranked items of a segment. Only as many of them are fetched as a threshold needs. */
final class ItemTable {
  private static final String PURPOSE = "looking up items";

  /** The heap that an item takes: its String, and its entries in the run's arrays. */
  private static final int BYTES_PER_ITEM = 160;

  private final Statements statements;
  private final long heap;
  private final Table<?> table;
  private final List<String> names = new ArrayList<>();
  private int lowestFetchedCount = Integer.MAX_VALUE;

  ItemTable(WorkTables workTables, Table<?> table) {
    this.statements = workTables.statements();
    this.heap = workTables.heap();
    this.table = table;
  }

  /** The number of items that have at least this count. They are the first ones. */
  int universe(int minCount) {
    return (int) aggregate(COUNT.ge(minCount), DSL.count());
  }

  /** The counts of the first items, or of all if there are fewer. */
  int[] counts(int universe) {
    checkRoom(ITEM.lt(universe), DSL.count().times(BYTES_PER_ITEM));
    Select<?> query = select(COUNT).from(table).where(ITEM.lt(universe)).orderBy(ITEM);
    IntStream.Builder counts = IntStream.builder();
    statements.fetch("fetching the items' counts", query, row -> counts.add(row.getInt(1)));
    return counts.build().toArray();
  }

  /** The names of the items that have at least this count. */
  List<String> names(int minCount) {
    if (minCount < lowestFetchedCount) {
      checkRoom(COUNT.ge(minCount), sum(length(NAME).times(2).plus(BYTES_PER_ITEM)));
      statements.stream(
          "fetching the names of frequent items",
          select(NAME).from(table).where(ITEM.ge(names.size()), COUNT.ge(minCount)).orderBy(ITEM),
          row -> names.add(row.getString(1)));
      lowestFetchedCount = minCount;
    }
    return List.copyOf(
        minCount == lowestFetchedCount ? names : names.subList(0, universe(minCount)));
  }

  /** The names that have been fetched so far. */
  List<String> fetchedNames() {
    return names;
  }

  /** Refuses a name that is too long, as reading it into memory would. */
  void checkNames(Source source) {
    InputLimits limits = InputLimits.of(source);
    int longest = limits.nameLength();
    try {
      statements.fetch(
          "measuring names",
          select(left(NAME, longest + 1)).from(table).where(length(NAME).gt(longest)).limit(1),
          row -> limits.checkName(CharSlice.of(row.getString(1))));
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }

  OptionalInt named(String name) {
    if (name.indexOf('\0') >= 0) {
      return OptionalInt.empty();
    }
    Select<?> query = select(ITEM).from(table).where(NAME.eq(name));
    return statements.number(PURPOSE, query).stream().mapToInt(Math::toIntExact).findFirst();
  }

  private void checkRoom(Condition wanted, Field<?> bytes) {
    if (aggregate(wanted, bytes) > heap / 3) {
      throw limit(
          "The %,d items that this needs do not fit in a heap of %,d MB. Raise the threshold, or"
              + " give Java more, as with JAVA_OPTS=-Xmx8g.",
          aggregate(wanted, DSL.count()), heap >> 20);
    }
  }

  private long aggregate(Condition where, Field<?> aggregate) {
    return statements.number(PURPOSE, select(aggregate).from(table).where(where)).orElseThrow();
  }
}
