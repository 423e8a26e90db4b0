package dev.wildset.query;

import dev.wildset.testing.TestDatabase;

class H2QuestionsTest extends QuestionsContract {
  @Override
  TestDatabase database() {
    return Jobs.h2();
  }
}
