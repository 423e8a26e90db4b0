package dev.wildset.jobs;

import dev.wildset.testing.TestDatabase;

class PostgresFindingsTest extends FindingsContract {
  PostgresFindingsTest() {
    super(TestDatabase.postgres());
  }
}
