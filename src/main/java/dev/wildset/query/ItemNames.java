package dev.wildset.query;

import static dev.wildset.store.generated.Tables.ITEMS;

import dev.wildset.core.Names;
import dev.wildset.input.ItemFilter;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Record1;

/** Matches the names that a question gives with the items of a result. */
record ItemNames(DSLContext sql, JobResult result) {
  private static final int FETCH_SIZE = 1000;

  /** The items that the names stand for, sorted and distinct. An unknown name stays as it is. */
  List<String> resolve(Collection<String> typed) {
    if (!result.folds()) {
      return Questions.sortedNames(typed);
    }
    Set<String> known = known(typed);
    return Questions.sortedNames(
        typed.stream()
            .map(name -> spellings(name).filter(known::contains).findFirst().orElse(name))
            .toList());
  }

  Criteria resolve(Criteria typed) {
    return new Criteria(
        resolve(typed.containing()), resolve(typed.excluding()), typed.minSize(), typed.maxSize());
  }

  /** For each name that the job does not know, a sentence that says so and suggests another. */
  List<String> warnings(Collection<String> typed) {
    Set<String> known = known(typed);
    return typed.stream()
        .distinct()
        .filter(name -> spellings(name).noneMatch(known::contains))
        .map(this::warning)
        .toList();
  }

  /** All item names, commonest first, so that the commoner one wins a tie between suggestions. */
  Stream<String> all() {
    return sql.select(ITEMS.ITEM)
        .from(ITEMS)
        .where(ITEMS.JOB.eq(result.job()))
        .orderBy(ITEMS.COUNT.desc(), ITEMS.ITEM)
        .fetchSize(FETCH_SIZE)
        .fetchStream()
        .map(Record1::value1);
  }

  /** What the job may have made of a name. The function {@code stored_folded} tries the same. */
  private Stream<String> spellings(String name) {
    return result.folds() ? ItemFilter.foldings(name) : Stream.of(name);
  }

  private Set<String> known(Collection<String> typed) {
    List<String> candidates =
        Questions.sortedNames(typed.stream().flatMap(this::spellings).toList());
    return sql.select(ITEMS.ITEM)
        .from(ITEMS)
        .where(ITEMS.JOB.eq(result.job()), ITEMS.ITEM.in(candidates))
        .fetchSet(ITEMS.ITEM);
  }

  private String warning(String item) {
    if (item.isEmpty()) {
      return "An empty name is not an item, and is ignored.";
    }
    Map<String, String> labels = Catalog.labels(sql, result.job());
    try (Stream<String> names = all()) {
      return "Job \"%s\" has no item \"%s\".".formatted(result.job(), item)
          + Names.didYouMeanItem(item, names, labels)
              .map(" "::concat)
              .orElse(item.contains(",") ? " Give each item as an argument of its own." : "");
    }
  }
}
