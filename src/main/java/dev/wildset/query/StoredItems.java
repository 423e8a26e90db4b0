package dev.wildset.query;

import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static org.jooq.impl.DSL.noCondition;

import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.store.catalog.JobResult;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jooq.DSLContext;

/** The frequent items of a result, numbered by descending count. Its rows hold no others. */
final class StoredItems {
  /** The id of every name that is not a frequent item. No row holds it. */
  private static final int NOT_FREQUENT = -1;

  private final List<Item> items;
  private final Map<String, Integer> ids = new HashMap<>();

  /** An item. Its count is 0 if the job has no transactions. */
  private record Item(String name, int count) {}

  StoredItems(DSLContext sql, JobResult result) {
    Integer minCount = result.minCount();
    items =
        sql.select(STORED_ITEM.ITEM, STORED_ITEM.COUNT)
            .from(STORED_ITEM)
            .where(STORED_ITEM.RUN_ID.eq(result.runId()))
            .and(minCount == null ? noCondition() : STORED_ITEM.COUNT.ge(minCount))
            .orderBy(STORED_ITEM.RUN_ID, STORED_ITEM.ITEM_ID)
            .fetch(item -> new Item(item.value1(), Objects.requireNonNullElse(item.value2(), 0)));
    items.forEach(item -> ids.put(item.name(), ids.size()));
  }

  int size() {
    return items.size();
  }

  String name(int id) {
    return items.get(id).name();
  }

  int count(int id) {
    return items.get(id).count();
  }

  ItemSet ids(List<String> names) {
    int[] found = new int[names.size()];
    Arrays.setAll(found, at -> ids.getOrDefault(names.get(at), NOT_FREQUENT));
    return ItemSet.of(found);
  }

  List<String> names(ItemSet set) {
    String[] names = new String[set.size()];
    Arrays.setAll(names, at -> name(set.get(at)));
    Arrays.sort(names, Names.ORDER);
    return List.of(names);
  }
}
