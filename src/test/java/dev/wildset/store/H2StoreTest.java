package dev.wildset.store;

import dev.wildset.testing.TestDatabase;

class H2StoreTest extends StoreContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }
}
