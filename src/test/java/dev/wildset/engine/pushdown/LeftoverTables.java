package dev.wildset.engine.pushdown;

import dev.wildset.testing.TestDatabase;
import java.util.List;

/** Looks for work tables as a DBA would. */
final class LeftoverTables {
  private LeftoverTables() {}

  static List<String> in(TestDatabase database) {
    return database.lines(
        "select table_name from information_schema.tables where lower(table_name) like 'work\\_%'");
  }
}
