package dev.wildset.pushdown;

import dev.wildset.testing.TestDatabase;

class H2WholeResultTest extends WholeResultContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }
}
