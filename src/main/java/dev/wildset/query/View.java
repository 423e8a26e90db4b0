package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNull;

import dev.wildset.core.Names;
import dev.wildset.store.generated.Tables;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.ResultQuery;
import org.jooq.Table;

/** The views that can be exported for a job, each with the columns that it is sorted by. */
@SuppressWarnings("ImmutableEnumChecker")
public enum View {
  JOBS(Tables.JOBS),
  RUNS(Tables.RUNS, "run_id"),
  ITEMS(Tables.ITEMS, "item"),
  PAIRS(Tables.PAIRS, "item", "other"),
  BUNDLES(Tables.BUNDLES, "rank"),
  FACETS(Tables.FACETS, "facet_id"),
  FACET_ITEMS(Tables.FACET_ITEMS, "facet_id", "item"),
  FACET_CHANGES(Tables.FACET_CHANGES, "change", "items"),
  FACET_HISTORY(Tables.FACET_HISTORY, "run_id", "facet_id"),
  COMPRESSED_ROWS(Tables.COMPRESSED_ROWS, "row_id"),
  ROW_ITEMS(Tables.ROW_ITEMS, "row_id", "item"),
  SIZE_COUNTS(Tables.SIZE_COUNTS, "size"),
  CLOSED_ITEMSETS(Tables.CLOSED_ITEMSETS, "size", "items"),
  MINIMAL_KEYS(Tables.MINIMAL_KEYS, "size", "items"),
  NEGATIVE_BORDER(Tables.NEGATIVE_BORDER, "size", "items"),
  RULES(Tables.RULES, "rule_id"),
  FLAT_RULES(Tables.FLAT_RULES, "rule_id"),
  RULE_ITEMS(Tables.RULE_ITEMS, "rule_id", "side", "item"),
  ASSOC_RULES(Tables.ASSOC_RULES, "ruleid"),
  THRESHOLDS(Tables.THRESHOLDS, "min_count");

  /** The name that asks for the listed itemsets, which no view holds. */
  public static final String ITEMSETS = "itemsets";

  private final Table<Record> table;
  private final List<String> order;

  View(Table<Record> table, String... order) {
    this.table = table;
    this.order = List.of(order);
  }

  /** The view of this name, in any case. */
  public static View named(String name) {
    for (View view : values()) {
      if (view.toString().equalsIgnoreCase(name)) {
        return view;
      }
    }
    List<String> names =
        Stream.concat(Stream.of(ITEMSETS), Stream.of(values()).map(View::toString)).toList();
    String hint = Names.closest(name, names).map(" Did you mean %s?"::formatted).orElse("");
    throw badInput(
        "There is no view \"%s\".%s Choose from %s.", name, hint, String.join(", ", names));
  }

  /** The names of the columns. */
  public List<String> columns() {
    return table.fieldStream().map(Field::getName).toList();
  }

  /** The Java types of the columns' values. */
  public List<Class<?>> types() {
    return table.fieldStream().<Class<?>>map(Field::getType).toList();
  }

  /** Whether the view is a family of sets, which its column {@code items} holds. */
  public boolean holdsSets() {
    return List.of(BUNDLES, FACETS, CLOSED_ITEMSETS, MINIMAL_KEYS, NEGATIVE_BORDER).contains(this);
  }

  @Override
  public String toString() {
    return table.getName().toLowerCase(Locale.ROOT);
  }

  ResultQuery<Record> query(DSLContext sql, String job) {
    return sql.select(table.fields())
        .from(table)
        .where(requireNonNull(table.field("job", String.class)).eq(job))
        .orderBy(order.stream().map(column -> requireNonNull(table.field(column))).toList());
  }
}
