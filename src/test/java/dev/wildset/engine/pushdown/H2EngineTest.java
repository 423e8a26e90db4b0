package dev.wildset.engine.pushdown;

import dev.wildset.testing.TestDatabase;

class H2EngineTest extends EngineContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }

  @Override
  int pieceLength() {
    return 8192;
  }
}
