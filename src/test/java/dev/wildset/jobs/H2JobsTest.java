package dev.wildset.jobs;

import dev.wildset.testing.TestDatabase;
import org.junit.jupiter.api.Nested;

class H2JobsTest {
  private static final TestDatabase DATABASE = TestDatabase.h2();

  @Nested
  class Cases extends CasesContract {
    Cases() {
      super(DATABASE);
    }
  }

  @Nested
  class Commands extends CommandsContract {
    Commands() {
      super(DATABASE);
    }
  }

  @Nested
  class Rules extends RulesContract {
    Rules() {
      super(DATABASE);
    }
  }

  @Nested
  class Distortion extends DistortionContract {
    Distortion() {
      super(DATABASE);
    }
  }

  @Nested
  class Labels extends LabelsContract {
    Labels() {
      super(DATABASE);
    }
  }

  @Nested
  class Refresh extends RefreshContract {
    Refresh() {
      super(DATABASE);
    }
  }
}
