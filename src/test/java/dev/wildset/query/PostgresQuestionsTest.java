package dev.wildset.query;

import dev.wildset.testing.TestDatabase;

class PostgresQuestionsTest extends QuestionsContract {
  @Override
  TestDatabase database() {
    return Jobs.postgres();
  }
}
