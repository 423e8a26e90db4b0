package dev.wildset.query;

import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_RUN;
import static dev.wildset.store.generated.Tables.STORED_SUGGESTION;

import dev.wildset.core.findings.Suggestions;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.Record;

/** Adds up the stored weights of a basket, as the PostgreSQL function {@code suggest} does. */
record StoredSuggestions(DSLContext sql, int runId) {
  /** An item's sum of weights, and the largest of them with the item that it comes from. */
  private record Score(int item, long total, int largest, int because) {
    Score plus(Score later) {
      Score stronger = later.largest > largest ? later : this;
      return new Score(item, total + later.total, stronger.largest, stronger.because);
    }
  }

  /** The best items for a basket of known ones. The commoner item wins each tie. */
  List<Suggestion> best(ItemSet basket, int maxRows) {
    if (!sql.fetchExists(STORED_RUN, STORED_RUN.RUN_ID.eq(runId).and(STORED_RUN.HAS_FINDINGS))) {
      return List.of();
    }
    Map<Integer, Score> scores = scores(basket);
    List<Suggestion> best = new ArrayList<>();
    scores.values().stream()
        .filter(score -> !basket.contains(score.item()))
        .sorted(Comparator.comparingLong(Score::total).reversed().thenComparingInt(Score::item))
        .limit(maxRows)
        .forEach(
            score ->
                best.add(
                    new Suggestion(
                        name(score.item()),
                        (double) score.total() / Suggestions.ONE,
                        name(score.because()))));
    sql
        .select(STORED_ITEM.ITEM_ID, STORED_ITEM.ITEM)
        .from(STORED_ITEM)
        .where(STORED_ITEM.RUN_ID.eq(runId))
        .orderBy(STORED_ITEM.RUN_ID, STORED_ITEM.ITEM_ID)
        .limit((long) maxRows + basket.size())
        .fetch()
        .stream()
        .filter(common -> !basket.contains(common.value1()) && !scores.containsKey(common.value1()))
        .limit(maxRows - best.size())
        .forEach(common -> best.add(new Suggestion(common.value2(), 0, null)));
    return List.copyOf(best);
  }

  private Map<Integer, Score> scores(ItemSet basket) {
    var table = STORED_SUGGESTION;
    Map<Integer, Score> scores = new HashMap<>();
    for (int item : basket.toArray()) {
      for (Record row : sql.fetch(table, table.RUN_ID.eq(runId), table.ITEM_ID.eq(item))) {
        Integer[] others = row.get(table.OTHER_IDS);
        Integer[] weights = row.get(table.WEIGHTS);
        for (int at = 0; at < others.length; at++) {
          scores.merge(
              others[at], new Score(others[at], weights[at], weights[at], item), Score::plus);
        }
      }
    }
    return scores;
  }

  private String name(int id) {
    return sql.fetchSingle(STORED_ITEM, STORED_ITEM.RUN_ID.eq(runId), STORED_ITEM.ITEM_ID.eq(id))
        .get(STORED_ITEM.ITEM);
  }
}
