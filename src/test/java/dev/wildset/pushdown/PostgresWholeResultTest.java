package dev.wildset.pushdown;

import dev.wildset.testing.TestDatabase;

class PostgresWholeResultTest extends WholeResultContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.postgres();
  }
}
