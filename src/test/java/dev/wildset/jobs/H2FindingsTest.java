package dev.wildset.jobs;

import dev.wildset.testing.TestDatabase;

class H2FindingsTest extends FindingsContract {
  H2FindingsTest() {
    super(TestDatabase.h2());
  }
}
