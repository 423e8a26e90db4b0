package dev.wildset.input.sql;

import dev.wildset.input.CharSlice;

/** Receives a row of a query. A NULL comes as an empty span, for neither is an item or an id. */
@FunctionalInterface
interface TextRow {
  void accept(CharSlice[] values);
}
