package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.Transactions;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Definition;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The items that a setting such as {@code --containing} names.
 *
 * @param names all of them, spelt as the result spells them
 * @param absent a name that no transaction of this segment holds, so that nothing can match
 */
record NamedItems(List<String> names, ItemSet items, @Nullable String absent) {
  /** Refuses an unknown name as a typo, unless the job has segments, of which some may lack it. */
  static NamedItems of(
      Option setting, Definition definition, Transactions data, Map<String, String> labels) {
    ItemSet items = ItemSet.EMPTY;
    List<String> names =
        definition.settings().all(setting).stream()
            .map(typed -> normalizedName(setting, typed, definition.source()))
            .distinct()
            .sorted(Names.ORDER)
            .toList();
    for (String name : names) {
      OptionalInt item = data.itemNamed(name);
      if (item.isPresent()) {
        items = items.with(item.getAsInt());
      } else if (definition.isGrouped()) {
        return new NamedItems(names, ItemSet.EMPTY, name);
      } else {
        throw badInput(
            "%s \"%s\": no transaction holds such an item. %s",
            setting,
            name,
            Names.didYouMeanItem(name, data.names(1).stream(), labels)
                .orElse("`wildset inspect` shows how items are spelt."));
      }
    }
    return new NamedItems(names, items, null);
  }

  boolean canMatch() {
    return absent == null;
  }

  static String normalizedName(Option setting, String typed, @Nullable Source source) {
    if (source == null) {
      return typed;
    }
    ItemFilter filter = ItemFilter.of(source);
    String name = filter.folds() ? ItemFilter.fold(typed) : typed;
    if (!filter.keeps(name)) {
      throw badInput(
          "%s \"%s\" names an item that --exclude or --only leaves out.", setting, typed);
    }
    return name;
  }
}
