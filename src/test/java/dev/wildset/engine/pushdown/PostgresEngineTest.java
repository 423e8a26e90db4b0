package dev.wildset.engine.pushdown;

import dev.wildset.testing.TestDatabase;

class PostgresEngineTest extends EngineContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.postgres();
  }

  @Override
  int pieceLength() {
    return 65_536;
  }
}
