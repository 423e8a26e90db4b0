package dev.wildset.query;

import dev.wildset.testing.TestDatabase;

/** This role can only call the functions, so the whole contract is a test of those. */
class ReaderQuestionsTest extends QuestionsContract {
  @Override
  TestDatabase database() {
    return Jobs.reader();
  }

  @Override
  TestDatabase owner() {
    return Jobs.postgres();
  }
}
