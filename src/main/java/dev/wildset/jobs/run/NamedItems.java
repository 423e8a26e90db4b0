package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.Transactions;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Definition;
import dev.wildset.options.Option;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The items that a setting such as {@code --containing} names.
 *
 * @param absent a name that no transaction of this segment holds, so that nothing can match
 */
record NamedItems(ItemSet items, @Nullable String absent) {
  /** Refuses an unknown name as a typo, unless the job has segments, of which some may lack it. */
  static NamedItems of(Option setting, Definition definition, Transactions data) {
    ItemSet items = ItemSet.EMPTY;
    for (String typed : definition.settings().all(setting)) {
      String name = normalizedName(setting, typed, definition.source());
      OptionalInt item = data.itemNamed(name);
      if (item.isPresent()) {
        items = items.with(item.getAsInt());
      } else if (definition.isGrouped()) {
        return new NamedItems(ItemSet.EMPTY, name);
      } else {
        throw badInput(
            "%s \"%s\": no transaction holds such an item. %s",
            setting,
            name,
            Names.closest(name, data.names(1))
                .map(known -> "Did you mean \"" + known + "\"?")
                .orElse("`wildset inspect` shows how items are spelt."));
      }
    }
    return new NamedItems(items, null);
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
