package dev.wildset.store.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class H2KillTest extends KillContract {
  @Override
  TestDatabase newDatabase() {
    return TestDatabase.h2();
  }

  @Override
  void setTrap(String event) {
    database.execute(
        "create trigger wildset.trap after "
            + event
            + " for each row call '"
            + Victim.class.getName()
            + "'");
  }

  @Override
  void awaitTrap(Process victim) {
    awaitReady(victim);
  }

  @Override
  void removeTrap() {
    database.execute("drop trigger if exists wildset.trap");
  }

  @Test
  void fileThatCannotGrowFailsTheRunAndKeepsTheLastResult() throws Exception {
    List<String> before = publishSmallResultAndChangeTheSource();
    database.execute("shutdown compact");
    Path stored = Path.of(database.url().substring("jdbc:h2:".length()) + ".mv.db");
    String limit = "ulimit -f " + (Files.size(stored) + 150_000) / 512 + " && exec \"$@\"";
    Process victim = start(List.of("sh", "-c", limit, "sh"), "never");
    try {
      assertThat(victim.waitFor(1, TimeUnit.MINUTES)).as("the run has ended").isTrue();
      assertThat(new String(victim.getInputStream().readAllBytes(), UTF_8))
          .contains("could not write to its disk");
      assertThat(victim.exitValue()).isEqualTo(1);
    } finally {
      victim.destroyForcibly();
    }
    assertRecovers(before);
  }
}
