package dev.wildset.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.store.Store;
import dev.wildset.store.publish.JobLock;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingLockTest {
  private final TestDatabase database = TestDatabase.h2();
  private final Store store = Store.open(Database.results(database.url(), Map.of()), "wildset");

  @TempDir private Path folder;

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void aFileThatIsReplacedBeforeTheLockIsHeldIsReadAgain() {
    save("old\n");
    CompletableFuture<Void> replaced = new CompletableFuture<>();
    Progress replacing =
        new Progress() {
          @Override
          public void fraction(double done) {
            if (!replaced.isDone()) {
              save("newer\n");
              replaced.complete(null);
            }
          }
        };
    Supplier<Store> late =
        () -> replaced.orTimeout(1, TimeUnit.MINUTES).thenApply(done -> store).join();

    new Runner(late, Budget.UNLIMITED, replacing).publish(job());

    assertThat(database.lines("select items from wildset.facets")).containsExactly("[newer]");
    assertThat(database.lines("select status from wildset.runs")).containsExactly("succeeded");
  }

  @Test
  void aJobThatIsRunningIsRefusedAndLeavesNoRecord() {
    save("tea\n");
    Runner runner = new Runner(() -> store, Budget.UNLIMITED, Progress.SILENT);
    try (JobLock held = store.lock("job")) {
      assertThatThrownBy(() -> runner.publish(job())).hasMessageContaining("already running");
    }
    assertThat(database.number("select count(*) from wildset.runs")).isZero();
  }

  private Job job() {
    String words = "[\"mine\",\"--file=%s\",\"--layout=fimi\",\"--min-count=1\"]";
    return Job.of("job", Definition.parse(words.formatted(folder.resolve("baskets"))), Map.of());
  }

  private void save(String text) {
    try {
      Path next = Files.writeString(folder.resolve("next"), text);
      Files.move(next, folder.resolve("baskets"), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
