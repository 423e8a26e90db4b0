package dev.wildset.input.sql;

import dev.wildset.testing.TestDatabase;

class H2SourceTest extends SqlSourceContract {
  H2SourceTest() {
    super(new TestDatabase("jdbc:h2:mem:sources;DB_CLOSE_DELAY=-1"));
  }
}
