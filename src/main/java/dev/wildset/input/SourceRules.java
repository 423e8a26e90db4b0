package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import dev.wildset.options.Trait;
import java.util.Collection;
import java.util.EnumSet;
import java.util.stream.Stream;

/** Refuses a source whose options are senseless or would be ignored, before anything is read. */
final class SourceRules {
  private SourceRules() {}

  static void check(Source source) {
    if (Stream.of(Option.FILE, Option.TABLE, Option.QUERY).noneMatch(source::has)) {
      throw badInput("No source was given. Name one with --file, --table or --query.");
    }
    source.check(Option::isOfSource);
    source.layout().ifPresent(layout -> checkLayout(source, layout));
    // Each of these refuses a value that it cannot parse.
    InputLimits.of(source);
    Bins.of(source);
  }

  private static void checkLayout(Source source, Layout layout) {
    if (layout.isFileFormat() && !source.isFile()) {
      throw badInput("--layout %s is a file format. Use it with --file.", layout);
    }
    if (layout == Layout.ORDER_LINES && !(source.has(Option.TID) && source.has(Option.ITEM))) {
      throw badInput(
          "Order lines need both --tid, the column that says which transaction a row belongs to,"
              + " and --item. For a column that holds whole baskets, use --items.");
    }
    Collection<Option> unused =
        switch (layout) {
          case ORDER_LINES -> EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS);
          case BASKETS ->
              source.has(Option.ITEMS)
                  ? EnumSet.of(Option.COLUMNS, Option.SKIP_COLUMNS, Option.BINS)
                  : EnumSet.of(Option.ITEM, Option.BINS);
          case ONE_HOT -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.BINS);
          case CATEGORICAL -> EnumSet.of(Option.ITEM, Option.ITEMS);
          case ARFF -> EnumSet.of(Option.ITEM, Option.ITEMS, Option.SEPARATOR, Option.HEADER);
          case FIMI, SPMF -> source.given().stream().filter(o -> o.is(Trait.TABULAR)).toList();
        };
    for (Option option : unused) {
      if (source.has(option)) {
        throw badInput("%s has no meaning for the %s layout. Leave it out.", option, layout);
      }
    }
  }
}
