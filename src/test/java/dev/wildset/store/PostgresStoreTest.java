package dev.wildset.store;

import dev.wildset.testing.TestDatabase;

class PostgresStoreTest extends StoreContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.postgres();
  }
}
